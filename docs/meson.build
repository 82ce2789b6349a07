# SPDX-License-Identifier: MIT
scdoc = find_program('scdoc', native: true, required: get_option('man'))
if not scdoc.found()
  subdir_done()
endif

foreach page : ['segctl.1', 'segmentd.8', 'segmentd.toml.5'] + (has_status ? ['segmentd-status.8'] : [])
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
