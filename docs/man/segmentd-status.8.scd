segmentd-status(8)

# NAME

segmentd-status - show the clock and the machine's state on the panels of segmentd

# SYNOPSIS

*segmentd-status* [*--config* _FILE_] [*--session*] [*--check*]

# DESCRIPTION

It draws on a background layer, so any script or app wins over it, and it shows again when they
clear or leave. It is installed disabled; *systemctl enable --now segmentd-status* starts it.

It reads /etc/segmentd/status.toml, or _FILE_. *--check* tests that file, and *--session* uses the
session bus. *systemctl reload segmentd-status* and SIGHUP read it anew; a wrong one changes nothing.

With no file, every panel gets the defaults. Otherwise only those in the file are touched:

```
[panel.front]
pages = [{ clock = "%H:%M", seconds = 20 }, { temperature = "cpu" }]
night = { from = "22:30", to = "07:00", brightness = 1 }
icons.eth = { link = "e*" }
```

# PAGES

*pages* is the clock by default. A page has one of these, and is skipped while it has nothing to show:

*clock* = _FORMAT_
	As by *strftime*(3), with *zone*, *locale* and *blink_colon*. It shows --:-- while the year is
	before 2026. After a power cut, a board with no RTC may start at the time of the cut instead.
	With *needs_sync* = true, it shows --:-- until the time has been synchronised.

*temperature* = "cpu"|_NAME_
	Of the processor, or of a thermal zone or hwmon. In whole degrees Celsius by default. The
	*unit* "°F" converts, unless there is an *offset*.

*address* = _PATTERN_
	The IPv4 address of the first such interface that has one. Loopback counts only by its name.

*file* = _PATH_
	Its first line, read each second. The path may be a pattern. It must be a regular text file of
	up to 64 KiB, which the user segmentd-status can read. Home folders are hidden.

*text* = _TEXT_
	As it is.

A number from a file or a sensor is multiplied by *scale*, which is 1 by default. Then *offset* is
added, 0 by default. *decimals*, *pad* and *unit* are as in *segctl*(1).

```
{ file = "/proc/loadavg", match = '^[0-9.]+' }
{ file = "/sys/bus/w1/devices/28-*/w1_slave", match = 't=(-?[0-9]+)', scale = 0.001 }
{ file = "/run/boiler", max_age = 60, icon = "celsius" }
```

*match* = _EXPRESSION_
	The first match in the file, or its first group, in place of the first line. It is a POSIX
	extended expression.

*as_text* = true
	The line as it is written, such as 0042.

*max_age* = _SECONDS_
	A file that is older shows dashes, even if this service hangs. If its time lies in the future,
	its age counts from when its last change was seen.

A file that turns empty keeps its last value for three seconds. Files and sensors are read in a child
process, so one that is slow holds up no other page.

Any page takes these:

*seconds* = _NUMBER_
	How long it shows; 5 by default. A text that scrolls stays until it has passed.

*icon* = _NAME_
	That icon is lit while the page shows.

*field* = _NAME_
	Where it shows; the first field by default. Each field has its own round of up to 256 pages.

*align* = _SIDE_, *scroll_ms* = _NUMBER_
	As in *segctl*(1).

With *next_key* = _KEY_ in the panel's table, a press of that key turns the page.

# ICONS

*icons* gives each icon one condition:

*link* = _PATTERN_
	Any such interface has a carrier.

*exists* = _PATTERN_
	Any such path exists.

*service* = _UNIT_
	That systemd unit is active.

*from* = _TIME_, *to* = _TIME_
	It is between those times of day, such as "12:00" and "00:00".

*activity* = _NAME_
	It flickers with that disk's or interface's traffic.

Without *icons*, those with these names are bound:

*eth*, *lan*; *wifi*, *wlan*
	An interface e\* has a carrier; one named wl\* has.

*usb*, *sd*, *hdmi*, *bluetooth*
	There is USB storage, an SD card, a display on HDMI, or a Bluetooth adapter.

# NIGHT

At the time *from*, the panel gets the *brightness* of *night*. That also happens if the service starts
in the night. At the time *to*, or when the service stops, the earlier level returns. If someone has set
another level meanwhile, that one stays.

With *wake_seconds* = 10 in *night*, a key brings the earlier level back for that long. An urgent
alarm shows even if the night's brightness is 0.

# ENVIRONMENT

*SEGMENTD_BUS*
	"session" stands in for *--session*.

*RUNTIME_DIRECTORY*
	Where the day's brightness is kept during a night.

*SEGMENTD_SYSFS*
	A directory that replaces /sys.

# EXIT STATUS

0 after a clean stop, 64 for a bad option, 78 for a bad configuration, and 1 otherwise.

# SEE ALSO

*segctl*(1), *segmentd*(8), /usr/share/doc/segmentd/examples/status.toml
