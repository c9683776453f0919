# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,st7066u.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7066U and related character display controllers

maintainers:
  - The monolcd project <monolcd@packages.example>

description: |
  These controllers take the instructions of the Hitachi HD44780. The ST7066U
  and the WS0010 have a parallel bus of four or eight bits, whose lines come
    - from any GPIO controller, and the node then has *-gpios; or
    - from an I2C expander that serves the display alone, and the node is then
      that I2C device, with sitronix,expander.
  The AiP31068 and the ST7032 are I2C devices themselves.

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
      - enum:
          - icore,aip31068
          - sitronix,st7032
          - sitronix,st7066u
          - winstar,ws0010

  reg:
    maxItems: 1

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

  sitronix,expander:
    $ref: /schemas/types.yaml#/definitions/string
    description: |
      The expander, which also gives each pin's default:
                 RS  R/W  E  DB4-DB7  backlight
        pcf8574  0   1    2  4-7      3
        mcp23008 1   none 2  3-6      7
      If another signal is given the default pin of R/W or of the backlight,
      that one has no pin. Unused pins stay high.
    enum: [pcf8574, mcp23008]

  sitronix,data-pins:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The expander's pins for DB4 to DB7.
    minItems: 4
    maxItems: 4
    items:
      maximum: 7

  sitronix,enable-pins:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The expander's pins for E, and for the second E of a 40x4.
    minItems: 1
    maxItems: 2
    items:
      maximum: 7

  sitronix,rs-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The expander's pin for RS.
    maximum: 7

  sitronix,rw-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The expander's pin for R/W.
    maximum: 7

  sitronix,backlight-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The expander's pin that switches the backlight.
    maximum: 7

  sitronix,backlight-active-low:
    type: boolean
    description: A low level on the expander's pin lights the backlight.

  sitronix,no-backlight:
    type: boolean
    description:
      No pin of the expander switches the backlight, whatever
      sitronix,backlight-pin says.

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: A backlight that can be dimmed.

  sitronix,led-controller:
    $ref: /schemas/types.yaml#/definitions/phandle
    description:
      An I2C or platform device whose LEDs together are a coloured backlight.
      The display does not wait for that device's driver.

  power-supply:
    description: VDD.

  pwms:
    description: Drives VO through a low-pass filter.
    maxItems: 1

  clock-frequency:
    description:
      The lowest frequency that the oscillator may have. On an ST7032 the
      default is 270000.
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
      The font in the ROM. The default is that of the module, 0d on an ST7032,
      or else a00.
    enum: [a00, a02, 0b, 0d, 0t]

  sitronix,glyph-slots:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      How many glyphs the CGRAM holds. On an ST7032 the default is 6.
    maximum: 8
    default: 8

  winstar,font-table:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      FT1 and FT0 of the WS0010's Function Set. The default is 2 with ROM 0t,
      or else 0.
    maximum: 3

  sitronix,split-line:
    type: boolean
    description: The only row is wired as two rows of half its length.

  sitronix,bus-readable:
    type: boolean
    description:
      The host tolerates the levels that the module drives on the data lines,
      so R/W may go high. Of the expanders, only a PCF8574 can read.

  sitronix,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The initial duty cycle of the PWM, in 255ths, where lower is darker. On an
      ST7032 it is the chip's own setting, where higher is darker and the
      default is 32.
    maximum: 255
    default: 50

  sitronix,booster:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Whether the ST7032 doubles its supply, as it must at 3.3 V.
    enum: [0, 1]
    default: 1

  sitronix,follower-ratio:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The ST7032's Rab, for ratios of 1 to 3.75.
    maximum: 7
    default: 4

  sitronix,bias:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The denominator of the ST7032's LCD bias.
    enum: [4, 5]
    default: 5

  sitronix,refresh-ms:
    description:
      How often the controller is rewritten, to repair damage from noise.
      Zero means never; any other value is at least 100.
    maximum: 3600000
    default: 5000

required:
  - compatible

dependencies:
  sitronix,backlight-pin: [ 'sitronix,expander' ]
  sitronix,data-pins: [ 'sitronix,expander' ]
  sitronix,enable-pins: [ 'sitronix,expander' ]
  sitronix,expander: [ reg ]
  sitronix,rs-pin: [ 'sitronix,expander' ]
  sitronix,rw-pin: [ 'sitronix,expander' ]

allOf:
  - $ref: lcdtext-common.yaml#

  - if:
      required:
        - reg
    then:
      properties:
        data-gpios: false
        enable-gpios: false
        rs-gpios: false
        rw-gpios: false
        backlight-gpios: false
    else:
      required:
        - data-gpios
        - enable-gpios
        - rs-gpios
      dependencies:
        sitronix,bus-readable: [ rw-gpios ]

  - if:
      properties:
        compatible:
          enum:
            - icore,aip31068
            - sitronix,st7032
    then:
      required:
        - reg
      properties:
        sitronix,bus-readable: false
        sitronix,expander: false
    else:
      dependencies:
        reg: [ 'sitronix,expander' ]

  - if:
      properties:
        compatible:
          const: sitronix,st7032
    then:
      properties:
        pwms: false
        sitronix,contrast:
          maximum: 63
    else:
      properties:
        sitronix,bias: false
        sitronix,booster: false
        sitronix,follower-ratio: false
      dependencies:
        sitronix,contrast: [ pwms ]

  - if:
      properties:
        compatible:
          maxItems: 1
    then:
      required:
        - display-width-chars
        - display-height-chars

unevaluatedProperties: false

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
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        lcd@27 {
            compatible = "sitronix,st7066u";
            reg = <0x27>;
            sitronix,expander = "pcf8574";
            display-width-chars = <20>;
            display-height-chars = <4>;
        };

        lcd@3e {
            compatible = "sitronix,st7032";
            reg = <0x3e>;
            display-width-chars = <8>;
            display-height-chars = <2>;
            sitronix,contrast = <35>;
            sitronix,device-number = <1>;
        };
    };
