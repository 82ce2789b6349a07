# SPDX-License-Identifier: MIT
paths = {'bindir': bindir, 'libexecdir': libexecdir}

if get_option('unitdir') != 'no'
  unit_dir = prefix / get_option('unitdir')
  foreach unit : ['segmentd.service', 'segmentd-key@.service'] + (has_status ? ['segmentd-status.service'] : [])
    configure_file(input: unit + '.in', output: unit, configuration: paths, install_dir: unit_dir)
  endforeach
  install_data('segmentd-sleep.service', install_dir: unit_dir)
  install_symlink(
    'segmentd-sleep.service',
    pointing_to: '../segmentd-sleep.service',
    install_dir: unit_dir / 'sleep.target.wants',
  )
  stage_targets = {
    'boot': ['sysinit'],
    'emergency': ['emergency', 'rescue'],
    'shutdown': ['halt', 'kexec', 'poweroff', 'reboot'],
  }
  foreach stage, targets : stage_targets
    unit = 'segmentd-stage-' + stage + '.service'
    configure_file(input: unit + '.in', output: unit, configuration: paths, install_dir: unit_dir)
    foreach target : targets
      install_symlink(unit, pointing_to: '..' / unit, install_dir: unit_dir / target + '.target.wants')
    endforeach
  endforeach
  install_data('stage.conf', install_dir: unit_dir / 'segmentd-stage-.service.d')
  # It names the unit, so it is of no use without that.
  install_data(meson.project_source_root() / 'dbus/io.segmentd1.service', install_dir: bus_dir / 'system-services')
endif
configure_file(
  input: 'grant-devices.in',
  output: 'grant-devices',
  configuration: paths,
  install_dir: libexecdir,
  install_mode: 'rwxr-xr-x',
)
if get_option('shutdowndir') != 'no'
  configure_file(
    input: 'shutdown-hook.in',
    output: 'segmentd.shutdown',
    configuration: paths,
    install_dir: prefix / get_option('shutdowndir'),
    install_mode: 'rwxr-xr-x',
  )
endif
if get_option('sysusersdir') != 'no'
  install_data('segmentd.sysusers', rename: 'segmentd.conf', install_dir: prefix / get_option('sysusersdir'))
endif
if get_option('udevdir') != 'no'
  configure_file(
    input: '70-segmentd.rules.in',
    output: '70-segmentd.rules',
    configuration: paths,
    install_dir: prefix / get_option('udevdir'),
  )
endif

# install_data() would overwrite the user's configuration. Any change to this file makes dpkg stop
# an upgrade with a question, on every machine where it has been edited.
meson.add_install_script(
  'sh',
  '-c',
  'mkdir -p "$DESTDIR$1/conf.d" "$DESTDIR$1/boards" && { [ -e "$DESTDIR$1/segmentd.toml" ] || install -m 644 "$2" "$DESTDIR$1"; }',
  'sh',
  config_dir,
  files('segmentd.toml'),
)
