# SPDX-License-Identifier: MIT
simulator = declare_dependency(
  link_with: static_library(
    'simulator',
    'sim/acked_bytes.cpp',
    'sim/datasheets.cpp',
    'sim/host_lines.cpp',
    'sim/ht16k33_model.cpp',
    'sim/i2c_like_model.cpp',
    'sim/lcd_model.cpp',
    'sim/listener.cpp',
    'sim/max7219_model.cpp',
    'sim/model.cpp',
    'sim/module.cpp',
    'sim/strobed_model.cpp',
    'sim/two_wire_model.cpp',
    'system_clock.cpp',
    dependencies: [headers['backends'], headers['protocol'], fmt, threads],
    override_options: wire_options,
  ),
  dependencies: [headers['backends'], headers['protocol'], fmt, threads],
)

gpiod_api = libgpiod.version().version_compare('>=2') ? 'v2' : 'v1'
backends = declare_dependency(
  link_with: static_library(
    'backends',
    'gpiod/find_chip.cpp',
    'gpiod/gpio.cpp',
    'gpiod/library_' + gpiod_api + '.cpp',
    'gpiod/pi_header.cpp',
    'kernel/evdev.cpp',
    'kernel/i2c_dev.cpp',
    'kernel/led.cpp',
    'kernel/line_driver.cpp',
    'kernel/node.cpp',
    'kernel/spi_dev.cpp',
    'trace.cpp',
    dependencies: [simulator, protocol, libevdev, libgpiod],
  ),
  dependencies: [simulator, protocol, libevdev, libgpiod],
)
