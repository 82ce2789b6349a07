# SPDX-License-Identifier: MIT
paths = {'bindir': bindir, 'libexecdir': libexecdir}

foreach unit : ['segmentd.service', 'segmentd-status.service']
  configure_file(
    input: unit + '.in',
    output: unit,
    configuration: paths,
    install_dir: prefix / 'lib' / 'systemd' / 'system',
  )
endforeach
install_data('segmentd-sleep.service', install_dir: prefix / 'lib' / 'systemd' / 'system')
install_symlink(
  'segmentd-sleep.service',
  pointing_to: '../segmentd-sleep.service',
  install_dir: prefix / 'lib' / 'systemd' / 'system' / 'sleep.target.wants',
)
configure_file(
  input: 'grant-devices.in',
  output: 'grant-devices',
  configuration: paths,
  install_dir: libexecdir,
  install_mode: 'rwxr-xr-x',
)
install_data('segmentd.sysusers', rename: 'segmentd.conf', install_dir: prefix / 'lib' / 'sysusers.d')
configure_file(
  input: '70-segmentd.rules.in',
  output: '70-segmentd.rules',
  configuration: paths,
  install_dir: prefix / 'lib' / 'udev' / 'rules.d',
)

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
