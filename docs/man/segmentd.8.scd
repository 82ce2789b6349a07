segmentd(8)

# NAME

segmentd - front panel service for LED and LCD segment displays

# SYNOPSIS

*segmentd* [*--config* _FILE_] [*--session*] [*--check*] [*--simulate*] [*--trace* _FILE.vcd_] [*--verbose*]

*segmentd* [*--config* _FILE_] *--stage* _NAME_ | *--show* _TEXT_ [*--wait* _SECONDS_]

# DESCRIPTION

*segmentd* drives segment controllers on GPIO lines, I2C or SPI, and serves their digits, icons and keys
on D-Bus as *io.segmentd1*. On the system bus, only root and the group *segmentd* may use it.

# OPTIONS

*--config* _FILE_
	Read _FILE_ and the directory conf.d beside it, instead of /etc/segmentd/segmentd.toml.

*--session*, *--user*
	Use the session bus.

*--check*
	Check the configuration, print a line for each panel, and exit. No line is touched.

*--stage* _NAME_
	Draw *boot*, *emergency*, *shutdown* or *off* on each panel that has that stage, leave it lit,
	and exit.

*--show* _TEXT_
	The same with this text, on every panel.

*--at-end* _ACTION_
	The same for the machine's very end, which is *poweroff*, *halt*, *reboot* or *kexec*. The
	shutdown hook runs it.

*--wait* _SECONDS_
	How long those three try again on a panel that fails; 2 by default. With *forever*, until the
	daemon starts.

*--limit* _SECONDS_
	Make those three die of SIGALRM after this long, even if a device hangs.

*--list-devices*
	Print the nodes that the configuration needs besides GPIO chips, and exit.

*--as-user* _USER_
	Give up root for this user before reading anything.

*--simulate*
	Give every panel a simulated chip, on lines of its own, and simulate its other parts too.

*--trace* _FILE.vcd_
	Record the lines of the panels that are configured at start.

*--verbose*
	Log more.

*--version*, *--help*
	Print the version or the options.

# SIGNALS

*SIGHUP* applies the configuration anew. *SIGTERM* and *SIGINT* leave each panel dark, or showing
its *stop_text*, and exit. In a shutdown, SIGTERM leaves the stage *shutdown*. *SIGUSR2* exits and
leaves the picture, for a restart.

# ENVIRONMENT

*SEGMENTD_BUS*
	"session" stands in for *--session*.

*RUNTIME_DIRECTORY*, *STATE_DIRECTORY*
	Where each panel's state is kept across a restart; where what it remembers is kept across a power cut.

*SEGMENTD_BOARDS*
	A directory that replaces /usr/share/segmentd/boards.

*SEGMENTD_SYSFS*
	A directory that replaces /sys, where I2C adapters are found by name.

# EXIT STATUS

0 after a clean stop or a stage, 64 for a bad option, 78 for a bad configuration, and 1 otherwise.

# SEE ALSO

*segctl*(1), *segmentd.toml*(5), /usr/share/doc/segmentd/
