# SPDX-License-Identifier: MIT
scdoc = find_program('scdoc', native: true)

foreach page : ['segctl.1', 'segmentd-status.8', 'segmentd.8', 'segmentd.toml.5']
  custom_target(
    input: 'man' / page + '.scd',
    output: page,
    command: scdoc,
    feed: true,
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man' + page.split('.')[-1],
  )
endforeach
