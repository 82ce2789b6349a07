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
	before 2026, as on a board with no RTC before NTP.

*temperature* = "cpu"|_NAME_
	Of the processor, or of a thermal zone or hwmon. In whole degrees Celsius by default.

*address* = _PATTERN_
	The IPv4 address of the first such interface that has one.

*file* = _PATH_
	Its first line, read each second. A number takes *scale*, *decimals* and *unit*, as does a
	temperature. It must be a regular text file of up to 64 KiB, which the user segmentd-status
	can read. Home folders are hidden.

*text* = _TEXT_
	As it is.

Any page takes *seconds* (5 by default, and longer if its text has not scrolled by), *align*,
*scroll_ms* and *field*. Each field has its own round of up to 256 pages. A press of the key that
*next_key* names turns the page.

# ICONS

*icons* gives each icon one condition:

*link* = _PATTERN_
	Any such interface has a carrier.

*exists* = _PATTERN_
	Any such path exists.

*service* = _UNIT_
	That systemd unit is active.

Without *icons*, those with these names are bound:

*eth*, *lan*; *wifi*, *wlan*
	An interface e\* has a carrier; one named wl\* has.

*usb*, *sd*, *hdmi*, *bluetooth*
	There is USB storage, an SD card, a display on HDMI, or a Bluetooth adapter.

# NIGHT

*night* sets its *brightness* at *from*, and when the service starts in the night. At *to*, and when
the service stops, the earlier level returns. A level that someone sets in between stands.

# ENVIRONMENT

*RUNTIME_DIRECTORY*
	Where the day's brightness is kept during a night.

*SEGMENTD_SYSFS*
	A directory that replaces /sys.

# EXIT STATUS

0 after a clean stop, 64 for a bad option, 78 for a bad configuration, and 1 otherwise.

# SEE ALSO

*segctl*(1), *segmentd*(8), /usr/share/doc/segmentd/examples/status.toml
