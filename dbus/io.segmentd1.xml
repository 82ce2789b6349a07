<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: MIT -->
<!--
  The API of io.segmentd1. An output is a pair (common, segment) in the datasheet's pin
  numbers. A cell is one digit: bits 0 to 6 are segments a to g, and bit 7 is the point.
  A wide cell has g1 in bit 6, g2 in bit 8, and h to m in bits 9 to 14.
  A call that fails changes nothing.
-->
<node>
  <!-- On /io/segmentd1, beside the ObjectManager. -->
  <interface name="io.segmentd1.Manager">
    <property name="Version" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- The main file. conf.d and boards lie beside it. -->
    <property name="ConfigPath" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- Applies the configuration anew. Unchanged panels are not disturbed. -->
    <method name="Reload">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>
    <!-- While the system sleeps, every panel is as after a stop. segmentd-sleep.service calls it. -->
    <method name="Suspend">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="suspended" type="b" direction="in"/>
    </method>
    <!-- Runs a panel with the text of another board file, until the caller leaves the bus
         or gives an empty text. -->
    <method name="TryBoard">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="panel" type="s" direction="in"/>
      <arg name="board" type="s" direction="in"/>
    </method>
  </interface>

  <!-- On each panel, /io/segmentd1/NAME. -->
  <interface name="io.segmentd1.Panel">
    <property name="Name" type="s" access="read"/>
    <property name="Chip" type="s" access="read"/>
    <property name="Board" type="s" access="read"/>
    <!-- online, unverified (the chip cannot answer) or offline. -->
    <property name="State" type="s" access="read"/>
    <property name="Fault" type="s" access="read"/>
    <!-- A short fixed word for Fault, such as no-ack; empty if there is none. -->
    <property name="FaultCode" type="s" access="read"/>
    <!-- awake, dim or dark. -->
    <property name="Idle" type="s" access="read"/>
    <property name="Power" type="b" access="readwrite"/>
    <!-- 0 is dark, and each step up is brighter. -->
    <property name="Brightness" type="u" access="readwrite"/>
    <property name="MaxBrightness" type="u" access="read"/>
    <!-- For each icon that is a colon, the number of digits to its left. -->
    <property name="Colons" type="a{su}" access="read"/>
    <!-- The same for each field. -->
    <property name="FieldStarts" type="a{su}" access="read"/>
    <!-- The icons that are LEDs on the host. Power, Brightness and idling leave them alone. -->
    <property name="Leds" type="as" access="read"/>
    <property name="HasBuzzer" type="b" access="read"/>
    <!-- 7 or 14. With 7, Shapes and ShownCells hold byte cells. -->
    <property name="Segments" type="u" access="read"/>
    <!-- The segments that each digit has. -->
    <property name="Shapes" type="aq" access="read"/>
    <!-- What was last sent. Announced at most 50 times a second. -->
    <property name="ShownDigits" type="ay" access="read"/>
    <property name="ShownCells" type="aq" access="read"/>
    <property name="ShownIcons" type="as" access="read"/>
    <property name="ShownBars" type="a{su}" access="read"/>
    <property name="Ram" type="ay" access="read"/>
    <!-- What a person reads, with a line for each field. Blinking and power are ignored. -->
    <property name="ShownText" type="s" access="read"/>
    <!-- What keeps the panel's own digits from being seen: notice, layer, segments. -->
    <property name="CoveredBy" type="as" access="read"/>
    <property name="Statistics" type="a{st}" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Those that the board has wired; on a board with no digits, all that the chip drives. -->
    <method name="ListOutputs">
      <arg name="outputs" type="a(uu)" direction="out"/>
    </method>
    <!-- What ShownText would be if this update were all that the panel showed. It draws nothing. -->
    <method name="Preview">
      <arg name="changes" type="a{sv}" direction="in"/>
      <arg name="text" type="s" direction="out"/>
    </method>
    <!-- Replies once all that was accepted before it is on the chip. -->
    <method name="Sync">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>
    <!-- Shows text above everything for a while, and for one pass if it scrolls. It outlives its caller. -->
    <method name="Notify">
      <arg name="text" type="s" direction="in"/>
      <arg name="ms" type="u" direction="in"/>
    </method>
    <!-- Times on and off in turn, played that often, for ten minutes at most. A new one replaces
         the old, and an empty one silences it. -->
    <method name="Beep">
      <arg name="ms" type="au" direction="in"/>
      <arg name="times" type="u" direction="in"/>
    </method>
    <!-- Counts as use, as a key would. -->
    <method name="Wake"/>
    <method name="OpenLayer">
      <arg name="priority" type="i" direction="in"/>
      <arg name="layer" type="o" direction="out"/>
    </method>
    <!-- Opens or finds a layer that belongs to no connection, and gives it this priority. Any
         client may write or close it, and it lasts through a restart and a reload. -->
    <method name="OpenNamedLayer">
      <arg name="name" type="s" direction="in"/>
      <arg name="priority" type="i" direction="in"/>
      <arg name="layer" type="o" direction="out"/>
    </method>
    <!-- A layer that lies below the panel's own content. -->
    <method name="OpenBackground">
      <arg name="layer" type="o" direction="out"/>
    </method>
  </interface>

  <!-- On each panel and each layer. -->
  <interface name="io.segmentd1.Display">
    <property name="DigitCount" type="u" access="read"/>
    <property name="Icons" type="as" access="read"/>
    <!-- Names, with the number of digits or steps. -->
    <property name="Fields" type="a{su}" access="read"/>
    <property name="Bars" type="a{su}" access="read"/>
    <property name="Text" type="s" access="read"/>
    <property name="LitIcons" type="as" access="read"/>
    <property name="BlinkingIcons" type="as" access="read"/>
    <!-- For each field that has a timer, when that was set, in monotonic microseconds. -->
    <property name="TimerStarts" type="a{st}" access="read"/>
    <!-- A line for each field, from the first. -->
    <method name="SetText">
      <arg name="text" type="s" direction="in"/>
    </method>
    <method name="SetField">
      <arg name="field" type="s" direction="in"/>
      <arg name="text" type="s" direction="in"/>
    </method>
    <!-- Rounded to what fits; HI or LO if nothing does. -->
    <method name="SetNumber">
      <arg name="value" type="d" direction="in"/>
      <arg name="unit" type="s" direction="in"/>
    </method>
    <!-- Lights percent x steps / 100, rounded up. -->
    <method name="SetBar">
      <arg name="bar" type="s" direction="in"/>
      <arg name="percent" type="u" direction="in"/>
    </method>
    <method name="SetDigits">
      <arg name="cells" type="ay" direction="in"/>
    </method>
    <!-- Icons and segments stay as set when the digits change, and win over them. -->
    <method name="SetIcon">
      <arg name="name" type="s" direction="in"/>
      <arg name="on" type="b" direction="in"/>
    </method>
    <method name="SetSegment">
      <arg name="common" type="u" direction="in"/>
      <arg name="segment" type="u" direction="in"/>
      <arg name="on" type="b" direction="in"/>
    </method>
    <!-- Local time by strftime; %H:%M if the format is empty. -->
    <method name="ShowClock">
      <arg name="format" type="s" direction="in"/>
    </method>
    <!-- How long this field's text takes to scroll by once; 0 if it stands still. An empty name
         means the first field. -->
    <method name="PassTime">
      <arg name="field" type="s" direction="in"/>
      <arg name="ms" type="t" direction="out"/>
    </method>
    <!-- What this field's countdown has left, or the time that has elapsed. -->
    <method name="TimerMs">
      <arg name="field" type="s" direction="in"/>
      <arg name="ms" type="t" direction="out"/>
    </method>
    <method name="Clear"/>
    <!-- Several changes in one frame. Any integer type serves.
         Sources: text s, number, digits ay, cells aq, clock s, countdown_ms, elapsed_ms,
         frames aay.
         Options: field s, decimals, unit s, pad, zone s, locale s, frame_ms, align s,
         scroll_ms, scroll_passes, blink_ms, blink_mask, blink_colon b.
         Others: paused b, blink_restart b, expires_ms, expired_text s, awake b,
         icons a{sb}, blink_icons as, bars a{su}, segments a(uub), forget as. -->
    <method name="Update">
      <arg name="changes" type="a{sv}" direction="in"/>
    </method>
    <signal name="CountdownFinished"/>
    <!-- After scroll_passes. -->
    <signal name="ScrollFinished"/>
    <!-- After expires_ms. -->
    <signal name="Expired"/>
  </interface>

  <!-- On LCD panels. -->
  <interface name="io.segmentd1.Lcd">
    <property name="Bias" type="s" access="read"/>
    <property name="Commons" type="u" access="read"/>
    <!-- SetSegment for each bit. Bit 0 of a nibble is COM0. -->
    <method name="WriteRam">
      <arg name="first_segment" type="u" direction="in"/>
      <arg name="nibbles" type="ay" direction="in"/>
    </method>
  </interface>

  <!-- On panels with keys. A chord is a key of its own. -->
  <interface name="io.segmentd1.Keypad">
    <property name="Keys" type="as" access="read"/>
    <property name="Pressed" type="as" access="read"/>
    <!-- press, release, long, repeat or double. Every press gets its release. -->
    <signal name="KeyEvent">
      <arg name="key" type="s"/>
      <arg name="action" type="s"/>
      <arg name="monotonic_usec" type="t"/>
    </signal>
    <!-- After the release of a press that gave no long and joined no chord. It goes to whoever
         got the press. -->
    <signal name="KeyClick">
      <arg name="key" type="s"/>
      <arg name="monotonic_usec" type="t"/>
    </signal>
  </interface>

  <!-- On each layer. Unless it is a named one, only its opener may write it, and it closes when
       that client leaves. -->
  <interface name="io.segmentd1.Layer">
    <!-- One of these two is empty. The owner is a connection's unique name. -->
    <property name="Name" type="s" access="read"/>
    <property name="Owner" type="s" access="read"/>
    <property name="Priority" type="i" access="read"/>
    <property name="Background" type="b" access="read"/>
    <!-- Its digits are the ones on the panel, in at least one field. -->
    <property name="Visible" type="b" access="read"/>
    <!-- What keeps its digits from being seen: notice, layer, segments. -->
    <property name="CoveredBy" type="as" access="read"/>
    <method name="Close"/>
    <!-- Replaces the set of keys that go to this layer's owner alone. -->
    <method name="GrabKeys">
      <arg name="keys" type="as" direction="in"/>
    </method>
  </interface>

  <!-- On simulated panels. -->
  <interface name="io.segmentd1.Simulator">
    <!-- What the chip lights and objects to, decoded from its pins. -->
    <property name="Outputs" type="a(uu)" access="read"/>
    <property name="Violations" type="as" access="read"/>
    <property name="Beeping" type="b" access="read"/>
    <!-- A knob's key turns it by one detent when it is set down. -->
    <method name="SetKey">
      <arg name="key" type="s" direction="in"/>
      <arg name="down" type="b" direction="in"/>
    </method>
    <!-- Holds a key for that long, or for the shortest time that counts, and replies once its
         release has been sent. -->
    <method name="Press">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="key" type="s" direction="in"/>
      <arg name="ms" type="u" direction="in"/>
    </method>
    <method name="Inject">
      <arg name="fault" type="s" direction="in"/>
    </method>
  </interface>
</node>
