# SPDX-License-Identifier: MIT
install_data(
  'cms1620b-anode.toml',
  'example.toml.sample',
  'ht1621-6digit.toml',
  'tm1637-4digit.toml',
  'tm1637-6digit.toml',
  'tm1637-clock.toml',
  'tm1638-led-key.toml',
  'tm1638-qyf.toml',
  'tm1650-4digit.toml',
  install_dir: board_dir,
)
