# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/sitronix,st7565p.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7565 and related monochrome LCD controllers

maintainers:
  - The monolcd project <monolcd@packages.example>

description:
  A controller for up to 132x64 dots, on SPI, on its 8080 or 6800 bus through
  GPIOs, or, if it is an ST7567S, on I2C. A module's compatible implies the
  values of the vendor properties; an ST7565's alone implies those of the
  GE-O12864A1. The switches are cells and not flags, so that they can
  override a module's value in either direction.

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - $ref: /schemas/auxdisplay/lcdtext-common.yaml#
  - if:
      properties:
        compatible:
          const: sitronix,st7567s
    then:
      properties:
        dc-gpios: false
        data-gpios: false
    else:
      required:
        - dc-gpios

properties:
  compatible:
    oneOf:
      - items:
          - enum:
              - adafruit,lm6059
              - eastrising,erc12864
              - gleichmann,ge-o12864a1
              - newhaven,nhd-c12864
          - const: sitronix,st7565p
      - items:
          - enum:
              - displayvisions,dogl128
              - displayvisions,dogm128
              - displayvisions,dogm132
              - gmg,gmg12864-06d
              - newhaven,nhd-c12832
          - const: sitronix,st7565r
      - items:
          - enum:
              - pimoroni,gfx-hat
          - const: sitronix,st7567
      - items:
          - enum:
              - displayvisions,dogs102
              - makerbase,mini12864
          - const: ultrachip,uc1701
      - enum:
          - sitronix,st7565p
          - sitronix,st7565r
          - sitronix,st7567
          - sitronix,st7567s
          - ultrachip,uc1701

  reg:
    maxItems: 1

  spi-max-frequency:
    description: A value above 20 MHz is lowered to 20 MHz.

  spi-cpha: true
  spi-cpol: true

  dc-gpios:
    description: A0, which is high for display data.
    maxItems: 1

  data-gpios:
    description: A parallel bus's D0 to D7.
    minItems: 8
    maxItems: 8

  wr-gpios:
    description: The 8080 bus's /WR, which is active low.
    maxItems: 1

  enable-gpios:
    description: The 6800 bus's E.
    maxItems: 1

  cs-gpios:
    description: A parallel bus's /CS1, which is active low.
    maxItems: 1

  reset-gpios:
    description: /RES, which is active low.
    maxItems: 1

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The module's backlight.

  power-supply:
    description: VDD.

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

  sitronix,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The height of the panel, in dots.
    minimum: 8
    maximum: 64

  sitronix,column-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The column address of the leftmost dot. With the width, it is at most 132.
    maximum: 124

  sitronix,start-line:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The display start line that puts line 0 in the top row.
    maximum: 63

  sitronix,segment-reverse:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Whether ADC Select is reverse (A1h).
    enum: [0, 1]

  sitronix,common-reverse:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Whether Common Output Mode Select is reverse (C8h).
    enum: [0, 1]

  sitronix,bias:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The denominator of the LCD bias, at 1/65 duty.
    enum: [7, 9]

  sitronix,regulator-ratio:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The V0 regulator's resistor ratio, from 3.0 in steps of 0.5; on a UC1701
      from 3.77 in steps of 0.625.
    maximum: 7

  sitronix,booster-ratio:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The step-up that the booster's capacitors are wired for.
    minimum: 2
    maximum: 6
    default: 4

  sitronix,power-control:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The internal supplies in use, as a sum of 4 for the booster, 2 for the
      regulator and 1 for the follower.
    maximum: 7

  sitronix,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The initial contrast, which the data sheet calls electronic volume.
    maximum: 63

  sitronix,inverted:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Whether black, and not white, drives a dot.
    enum: [0, 1]
    default: 0

  sitronix,dark-dots:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Whether the glass is positive, so that a driven dot looks darker than the
      background. It changes nothing that is sent to the controller.
    enum: [0, 1]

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

oneOf:
  - required: [reg]
  - required: [data-gpios, wr-gpios]
  - required: [data-gpios, enable-gpios]

dependencies:
  spi-cpha: [spi-cpol]
  spi-cpol: [spi-cpha]

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "gleichmann,ge-o12864a1", "sitronix,st7565p";
            reg = <0>;
            spi-max-frequency = <10000000>;
            dc-gpios = <&gpio 24 0>;
            reset-gpios = <&gpio 25 1>;
            rotation = <180>;
        };
    };
