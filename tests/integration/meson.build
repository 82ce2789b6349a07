# SPDX-License-Identifier: MIT
# Debian's Python, which has the D-Bus bindings, and not whichever comes first in PATH.
python = find_program('/usr/bin/python3')

names = [
  'alarms',
  'alerts',
  'api',
  'ask',
  'buses',
  'chips',
  'content',
  'decode',
  'examples',
  'glass',
  'gpiod',
  'grants',
  'inputs',
  'kept',
  'languages',
  'lifetimes',
  'manual',
  'map',
  'modules',
  'oversized',
  'parts',
  'power_cuts',
  'python',
  'python_outages',
  'questions',
  'reading',
  'recipes',
  'released',
  'remember',
  'scripts',
  'segctl',
  'service',
  'setup',
  'stages',
  'status',
  'stills',
  'waiting',
]
foreach name : names
  test(
    name,
    python,
    args: ['-B', '-m', 'pytest', '-q', '-ra', '-p', 'no:cacheprovider', files('test_' + name + '.py')],
    env: {'BUILD_DIR': meson.project_build_root()},
    depends: [segmentd, segctl, segmentd_status, preload, disk_preload],
    suite: name in ['api', 'content', 'glass', 'kept', 'languages', 'lifetimes', 'service'] ? ['integration', 'bus'] : 'integration',
    timeout: 900,
  )
endforeach
