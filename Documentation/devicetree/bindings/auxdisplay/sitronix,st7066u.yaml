# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,st7066u.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7066U character LCD controller

maintainers:
  - The monolcd project <monolcd@packages.example>

description:
  The ST7066U takes the instructions of the Hitachi HD44780, on a parallel bus
  of four or eight bits. The bus lines may come from any GPIO controller, such
  as the PCF8574 of an I2C backpack. An alias lcdN gives the display its number.

properties:
  compatible:
    oneOf:
      - items:
          - enum:
              - aplus,ah2004a
              - powertip,pc2004lrs
              - vishay,lcd-012n002a
              - vishay,lcd-020n004b
          - const: sitronix,st7066u
      - const: sitronix,st7066u

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  enable-gpios:
    minItems: 1
    items:
      - description: E
      - description: E of the controller for the lower two rows of a 40x4

  rs-gpios:
    description: RS.
    maxItems: 1

  rw-gpios:
    description: R/W, unless it is tied to ground.
    maxItems: 1

  backlight-gpios:
    description: Switches the backlight.
    maxItems: 1

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: A backlight that can be dimmed.

  power-supply:
    description: VDD.

  pwms:
    description: Drives VO through a low-pass filter.
    maxItems: 1

  clock-frequency:
    description: The lowest frequency that the oscillator may have.
    minimum: 10000
    maximum: 1000000
    default: 190000

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Columns. The default is that of the module.
    minimum: 1
    maximum: 80

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows. The default is that of the module.
    minimum: 1
    maximum: 4

  internal-buffer-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The cells of display RAM that belong to each row, as for hit,hd44780.
    minimum: 1
    maximum: 80

  sitronix,character-rom:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The font in the ROM. The default is that of the module, or else a00.
    enum: [a00, a02, 0b]

  sitronix,split-line:
    type: boolean
    description: The only row is wired as two rows of half its length.

  sitronix,bus-readable:
    type: boolean
    description:
      The host can bear the levels that the module drives on the data lines,
      so R/W may go high.

  sitronix,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The first duty cycle of the PWM, in 255ths. Lower is darker.
    maximum: 255
    default: 50

  sitronix,refresh-ms:
    description:
      How often the controller is set up anew, against noise on its wires.
      Zero means never; any other value is at least 100.
    maximum: 3600000
    default: 5000

  sitronix,raw:
    type: boolean
    description: Bytes written to the display are ROM codes at first, not UTF-8.

  sitronix,boot-message:
    $ref: /schemas/types.yaml#/definitions/string
    description: What the display shows until a program takes it over.

required:
  - compatible
  - data-gpios
  - enable-gpios
  - rs-gpios

dependencies:
  sitronix,bus-readable: [rw-gpios]
  sitronix,contrast: [pwms]

allOf:
  - if:
      properties:
        compatible:
          const: sitronix,st7066u
    then:
      required:
        - display-width-chars
        - display-height-chars

additionalProperties: false

examples:
  - |
    display-controller {
        compatible = "vishay,lcd-020n004b", "sitronix,st7066u";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        enable-gpios = <&gpio 21 0>;
        rs-gpios = <&gpio 20 0>;
        pwms = <&pwm 0 50000 0>;
        sitronix,contrast = <40>;
    };
