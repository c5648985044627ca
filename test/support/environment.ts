import os from 'node:os';

// Neither the tool nor git may see the settings of whoever runs the tests.
for (const name of Object.keys(process.env))
  if (/^(?:NO_COLOR$|FORCE_COLOR$|GIT_)/.test(name)) delete process.env[name];
Object.assign(process.env, {
  GIT_CONFIG_GLOBAL: os.devNull,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
});
