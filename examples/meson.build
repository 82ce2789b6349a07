# SPDX-License-Identifier: MIT
install_data(
  'counter.c',
  'cpu-temperature.sh',
  'end-of-line.py',
  'key-subscriber.cpp',
  'kitchen-timer.py',
  'mpd-front.service',
  'mpd-front.sh',
  'mqtt-bridge.service',
  'mqtt-bridge.sh',
  'oven.sh',
  'oven.toml',
  'set-point.c',
  'status.toml',
  'test_thermostat.py',
  'test_washer.py',
  'thermostat.py',
  'thermostat.toml',
  'washer.py',
  'washer.service',
  'washer.toml',
  install_dir: datadir / 'doc' / 'segmentd' / 'examples',
)

if get_option('tests')
  executable('key-subscriber', 'key-subscriber.cpp', dependencies: libsystemd)
endif
