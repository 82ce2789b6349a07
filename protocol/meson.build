# SPDX-License-Identifier: MIT
protocol_sources = files(
  'addressed.cpp',
  'bit_bang.cpp',
  'chip.cpp',
  'chip_table.cpp',
  'driver.cpp',
  'i2c_like.cpp',
  'lcd.cpp',
  'line_check.cpp',
  'strobed.cpp',
  'two_wire.cpp',
  'wire.cpp',
)
protocol = declare_dependency(
  link_with: static_library('protocol', protocol_sources, dependencies: headers['protocol']),
  dependencies: headers['protocol'],
)
