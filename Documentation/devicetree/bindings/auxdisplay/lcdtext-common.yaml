# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/lcdtext-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of displays that take text

maintainers:
  - The monolcd project <monolcd@packages.example>

select: false

properties:
  sitronix,device-number:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The display's number, as an alias lcdN would give it. Unlike an alias, it
      can come from an overlay that does not know the node's path.
    maximum: 255

  sitronix,raw:
    type: boolean
    description: Bytes written to the display are ROM codes at first, not UTF-8.

  sitronix,latin1:
    type: boolean
    description: Bytes written to the display are Windows-1252 at first.

  sitronix,overflow:
    $ref: /schemas/types.yaml#/definitions/string
    description: What becomes of a row that is longer than the glass.
    enum: [clip, wrap, scroll]
    default: clip

  sitronix,scroll-step-ms:
    description: The time in which a scrolling row moves by one cell.
    minimum: 50
    maximum: 10000
    default: 400

  sitronix,shutdown:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      What a halt, reboot or power-off does. With "message", a character module
      names it and a graphic one powers down. With "keep", the glass and its
      light stay as they are.
    enum: [message, keep]
    default: message

  sitronix,boot-message:
    $ref: /schemas/types.yaml#/definitions/string
    description: What the display shows until a program takes it over.

additionalProperties: true
