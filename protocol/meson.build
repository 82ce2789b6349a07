# SPDX-License-Identifier: MIT
protocol_sources = files(
  'addressed.cpp',
  'bit_bang.cpp',
  'chip.cpp',
  'chip_table.cpp',
  'driver.cpp',
  'ht16k33.cpp',
  'i2c_like.cpp',
  'lcd.cpp',
  'line_check.cpp',
  'max7219.cpp',
  'strobed.cpp',
  'two_wire.cpp',
  'wire.cpp',
)
protocol = declare_dependency(
  link_with: static_library(
    'protocol',
    protocol_sources,
    dependencies: headers['protocol'],
    override_options: wire_options,
  ),
  dependencies: headers['protocol'],
)
