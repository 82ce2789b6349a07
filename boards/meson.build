# SPDX-License-Identifier: MIT
board_files = [
  'cms1620b-anode.toml',
  'example.toml.sample',
  'ht1621-4digit.toml',
  'ht1621-6digit.toml',
  'ht1622-10char.toml',
  'ht16k33-14seg.toml',
  'ht16k33-4digit-large.toml',
  'ht16k33-4digit.toml',
  'ht16k33-qwiic.toml',
  'max7219-8digit.toml',
  'tm1621-two-row.toml',
  'tm1637-4digit.toml',
  'tm1637-6digit.toml',
  'tm1637-clock.toml',
  'tm1638-led-key.toml',
  'tm1638-qyf.toml',
  'tm1640-16digit.toml',
  'tm1650-4digit.toml',
]

# The copies let the programs find their boards before they are installed.
foreach file : board_files
  import('fs').copyfile(file, install: true, install_dir: board_dir)
endforeach
