// Parses, shifts and formats dates in several locales.
const moment = require('moment');
const show = require('./show.cjs');

moment.defineLocale('en-test', { parentLocale: 'en', calendar: { sameDay: '[now]' } });
const INPUTS = ['2020-02-29T12:30:00Z', { year: 2001, month: 5, day: 3 }, [1999, 11, 31], 86_400_000];
for (const locale of ['en', 'en-test', 'de', 'ja', 'ru', 'ar']) {
  for (const input of INPUTS) {
    const date = moment.utc(input).locale(locale);
    show(() => [date.format('LLLL'), date.calendar('2020-03-01'), date.from('2021-01-01'), date.toObject()]);
    show(() => date.clone().add({ months: 1, days: 2 }).set({ hour: 3 }).toISOString());
    show(() => moment.utc(date.format('LL'), 'LL', locale).toISOString());
  }
  show(() => moment.duration({ hours: 30, minutes: 5 }).locale(locale).humanize());
}
