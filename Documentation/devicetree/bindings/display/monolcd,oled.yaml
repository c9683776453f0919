# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/monolcd,oled.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Monochrome OLEDs with a Solomon SSD1306 or a Sino Wealth SH1106

maintainers:
  - The monolcd project <monolcd@packages.example>

description:
  A module that runs on its controller's charge pump, on I2C or on SPI. The
  compatibles have no fallback, because the kernel's own drivers for these chips
  would claim the device. The vendor properties are those of sitronix,st7565p.

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - $ref: /schemas/auxdisplay/lcdtext-common.yaml#
  - if:
      properties:
        compatible:
          const: monolcd,oled-ssd1306
    then:
      properties:
        sitronix,width:
          maximum: 128
        sitronix,column-offset:
          maximum: 120

properties:
  compatible:
    enum:
      - monolcd,oled-sh1106
      - monolcd,oled-ssd1306

  reg:
    maxItems: 1

  spi-max-frequency:
    description:
      A value above 10 MHz, or above 4 MHz on an SH1106, is lowered to that.

  spi-cpha: true
  spi-cpol: true

  dc-gpios:
    description: D/C, which is high for display data. SPI needs it.
    maxItems: 1

  reset-gpios:
    description: /RES, which is active low.
    maxItems: 1

  power-supply:
    description: The module's VCC.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Degrees by which the picture turns clockwise.
    enum: [0, 90, 180, 270]
    default: 0

  sitronix,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The width of the panel, in dots.
    minimum: 8
    maximum: 132
    default: 128

  sitronix,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The height of the panel, in dots.
    minimum: 16
    maximum: 64
    default: 64

  sitronix,column-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The column address of the leftmost dot; by default 0, or 2 on an SH1106.
      With the width, it is at most 128, or 132 on an SH1106.
    maximum: 124

  sitronix,start-line:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The display start line that puts line 0 in the top row.
    maximum: 63
    default: 0

  sitronix,segment-reverse:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Whether the segments are re-mapped (A1h).
    enum: [0, 1]
    default: 1

  sitronix,common-reverse:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Whether the commons are scanned from the last to the first (C8h).
    enum: [0, 1]
    default: 1

  sitronix,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The initial brightness; by default 127, or 128 on an SH1106.
    maximum: 255

  sitronix,inverted:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Whether black, and not white, lights a dot.
    enum: [0, 1]
    default: 0

  sitronix,bits-per-pixel:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The initial depth of the frame buffer.
    enum: [1, 8, 16, 32]
    default: 16

  sitronix,refresh-ms:
    description:
      How often the settings and the RAM are sent again, to repair damage from
      noise. Zero means never; any other value is at least 100.
    maximum: 3600000
    default: 5000

  sitronix,console:
    type: boolean
    description:
      The console belongs on this panel, also when there is a monitor. A udev
      rule acts on this, and the driver does not.

  sitronix,no-console:
    type: boolean
    description: The console never binds to the frame buffer.

  sitronix,text-device:
    type: boolean
    description:
      The panel takes text too, as a character display does. This implies
      sitronix,no-console.

required:
  - compatible
  - reg

dependencies:
  spi-cpha: [spi-cpol]
  spi-cpol: [spi-cpha]
  spi-max-frequency: [dc-gpios]

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "monolcd,oled-ssd1306";
            reg = <0x3c>;
            sitronix,height = <32>;
            sitronix,text-device;
        };
    };
