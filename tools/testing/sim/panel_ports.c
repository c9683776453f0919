// SPDX-License-Identifier: GPL-2.0-only
/* A graphic module's ports, SPI, 8080, 6800 and I2C, and wiring one from its node */

#include <linux/of.h>
#include <linux/spi/spi.h>

#include "panel.h"

/* The parallel buses at 2.7 V, in ns */
#define CYCLE		400
#define PHASE		220
#define DATA_SETUP	40

#define CONTROL_CO	BIT(7)	/* another control byte follows the next byte */
#define CONTROL_A0	BIT(6)

static void received(struct sim_spi_tap *tap, const struct sim_spi_burst *burst)
{
	struct panel *panel = container_of(tap, struct panel, spi);
	u32 mode = burst->mode & SPI_MODE_X_MASK;

	if (!(sim_gpio.output & panel->a0))
		sim_violation(panel->part.name, "A0 is not driven");
	if (panel->a0_changed > burst->began)
		sim_violation(panel->part.name, "A0 changes during a transfer");
	panel->controller->clock(panel, burst->hz, mode == SPI_MODE_0 || mode == SPI_MODE_3,
				 !(burst->mode & SPI_LSB_FIRST));

	for (size_t i = 0; i < burst->length; i++)
		panel_take(panel, panel->a0_level, burst->bytes[i],
			   burst->began + (i + 1) * burst->byte_ns);
	panel_report(panel);
}

static void latch(struct panel *panel, const struct sim_port *port, u64 now)
{
	u8 byte = 0;

	if (now - panel->strobe_began < PHASE)
		sim_violation(panel->part.name, "strobe too short");
	if (now - panel->data_changed < DATA_SETUP)
		sim_violation(panel->part.name, "data set-up too short");
	if (panel->a0_changed > panel->strobe_began)
		sim_violation(panel->part.name, "A0 changes during a strobe");
	if (~port->output & (panel->parallel.lines | panel->a0))
		sim_violation(panel->part.name, "a line of the bus is not driven");

	for (unsigned int i = 0; i < 8; i++)
		byte |= !!(panel->data_levels & panel->data_lines[i]) << i;
	panel_take(panel, panel->a0_level, byte, now);
}

/* A strobe and /CS1 are at rest until the host drives them. */
static void parallel_changed(struct sim_tap *tap, const struct sim_port *port, u64 now)
{
	struct panel *panel = container_of(tap, struct panel, parallel);
	u64 low = port->output & ~port->level, levels = port->level & tap->lines;
	bool strobing = (panel->strobe_high ? port->level : low) & panel->strobe &&
			(!panel->cs || low & panel->cs);

	levels &= ~(panel->strobe | panel->cs);
	if (levels != panel->data_levels)
		panel->data_changed = now;
	panel->data_levels = levels;
	if (strobing == panel->strobing)
		return;

	panel->strobing = strobing;
	if (strobing) {
		if (now - panel->strobe_ended < PHASE || now - panel->strobe_began < CYCLE)
			sim_violation(panel->part.name, "strobe too soon after the last");
		panel->strobe_began = now;
	} else {
		latch(panel, port, now);
		panel->strobe_ended = now;
	}
	panel_report(panel);
}

static void i2c_written(struct sim_i2c_target *target, unsigned int index, u8 byte, u64 now)
{
	struct panel *panel = container_of(target, struct panel, i2c);

	if (index && !panel->wants_control) {
		panel_take(panel, panel->control & CONTROL_A0, byte, now);
		panel->wants_control = panel->control & CONTROL_CO;
	} else {
		if (byte & ~(CONTROL_CO | CONTROL_A0))
			sim_violation(panel->part.name, "no such control byte");
		panel->control = byte;
		panel->wants_control = false;
	}
	panel_report(panel);
}

static u8 i2c_read(struct sim_i2c_target *target, u64 now)
{
	struct panel *panel = container_of(target, struct panel, i2c);
	u8 byte = panel->controller->read(panel, panel->control & CONTROL_A0);

	panel_report(panel);

	return byte;
}

static u64 line(const struct device_node *node, const char *name)
{
	u32 pin = panel_cell(node, name);

	return pin < BITS_PER_LONG_LONG ? BIT_ULL(pin) : 0;
}

static void wire_port(struct panel *panel, struct device_node *node)
{
	if (of_property_present(node, "i2c"))
		return;

	if (!panel->strobe) {
		panel->spi.bus = panel_cell(node, "bus");
		panel->spi.chip_select = panel_cell(node, "chip-select");
		panel->spi.received = received;
		sim_spi_tap(&panel->spi);
		return;
	}

	panel->parallel.lines = panel->strobe | panel->cs;
	for (u32 pin, i = 0; i < 8 && !of_property_read_u32_index(node, "data", i, &pin); i++) {
		panel->data_lines[i] = BIT_ULL(pin);
		panel->parallel.lines |= BIT_ULL(pin);
	}
	panel->parallel.changed = parallel_changed;
	sim_port_tap(&sim_gpio, &panel->parallel);
}

static int probe(struct platform_device *pdev)
{
	struct device_node *node = pdev->dev.of_node;
	struct panel *panel;

	panel = devm_kzalloc(&pdev->dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;

	panel->width = panel_cell(node, "width");
	panel->height = panel_cell(node, "height");
	panel->a0 = line(node, "dc");
	panel->reset = line(node, "reset");
	panel->supply = line(node, "power");
	panel->supply_active_low = panel_cell(node, "power-active-low");
	panel->light = line(node, "led");
	panel->light_pwm = panel_cell(node, "led-pwm");
	panel->light_active_low = panel_cell(node, "led-active-low");
	panel->controller = panel_cell(node, "chip") < PANEL_FIRST_OLED ? &panel_lcd : &panel_oled;
	panel->controller->init(panel, node);

	panel->strobe_high = line(node, "enable");
	panel->strobe = line(node, "enable") ?: line(node, "wr");
	panel->cs = line(node, "cs");
	panel->i2c.write = i2c_written;
	panel->i2c.read = i2c_read;
	panel_init(&pdev->dev, panel);
	if (of_property_present(node, "i2c") && sim_i2c_attach(&panel->i2c, node))
		return -EINVAL;

	guard(spinlock_irqsave)(&sim_lock);
	sim_port_tap(&sim_gpio, &panel->pins);
	wire_port(panel, node);
	panel_follow_pins(panel, ktime_get_ns());

	return 0;
}

SIM_DRIVER(panel, probe);
