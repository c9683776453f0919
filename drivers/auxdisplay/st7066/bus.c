// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parallel bus, on GPIOs that may belong to an expander.
 *
 * Each operation notes when its controller will be ready again, and the next
 * one sleeps until then. Only the nanoseconds within a strobe are spun. After
 * any error, st7066_bus_release() and st7066_bus_synchronise() start afresh.
 *
 * Two edges of E on an expander are a whole write apart. Half of the quickest
 * write so far, the lead, counts towards each wait between such edges.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/sched.h>

#include "bus.h"

/*
 * Bus timing for both chips at 3 V and 5 V. ndelay() may be short by one tick
 * of a Pi's 19.2 MHz counter, and by another from rounding.
 */
#define MARGIN_NS		110
#define T_AS_NS			(60 + MARGIN_NS)	/* address set-up */
#define T_AH_NS			(20 + MARGIN_NS)	/* address hold */
#define T_PW_NS			(480 + MARGIN_NS)	/* E high; covers tDSW and tDDR */
#define T_C_NS			(1200 + 2 * MARGIN_NS)	/* E cycle */

/* Execution times, which scale with the oscillator */
#define NOMINAL_HZ		270000
#define DATA_NS			43000
#define INSTRUCTION_NS		39000
#define CLEAR_NS		1700000	/* the sheets say 1.53 ms; 10% more has been seen */

/* The stock driver sleeps this long after Clear, and slow clones may rely on it. */
#define STOCK_CLEAR_NS		(8 * NSEC_PER_MSEC)

#define POWER_ON_NS		(45 * NSEC_PER_MSEC)
#define FIRST_WAKE_UP_NS	(ST7066_FIRST_WAKE_UP_US * NSEC_PER_USEC)
#define SECOND_WAKE_UP_NS	(100 * NSEC_PER_USEC)
#define BUSY_FLAG_NS		(80 * NSEC_PER_USEC)

/* The allowance for the scheduler's latency: its limit, and how fast it grows */
#define MAX_LATENCY_NS		(20 * NSEC_PER_USEC)
#define LATENCY_STEP_NS		500

/*
 * Older kernels drop the error when an expander fails to set a value, but none
 * drops it for a direction, which costs a PCF8574 the same one write.
 */
static int set_line(struct gpio_desc *line, bool high)
{
	if (gpiod_cansleep(line))
		return gpiod_direction_output(line, high);

	gpiod_set_value(line, high);

	return 0;
}

static void busy_for(struct st7066_bus *bus, unsigned int chip, u32 ns)
{
	bus->ready[chip] = ktime_add_ns(ktime_get(), ns);
}

/*
 * Waking up takes a good part of a byte's time, so the timer is set early by
 * what that has lately taken. The clock has the last word, and is returned.
 */
static ktime_t wait_until(struct st7066_bus *bus, ktime_t time)
{
	ktime_t alarm = ktime_sub_ns(time, bus->latency_ns);
	ktime_t now = ktime_get();
	s64 late;

	if (ktime_before(now, alarm)) {
		do
			set_current_state(TASK_IDLE);
		while (schedule_hrtimeout(&alarm, HRTIMER_MODE_ABS));

		now = ktime_get();
		late = clamp_t(s64, ktime_sub(now, alarm), 0, MAX_LATENCY_NS);
		bus->latency_ns = min_t(s64, late, bus->latency_ns + LATENCY_STEP_NS);
	}

	while (ktime_before(now, time)) {
		cpu_relax();
		now = ktime_get();
	}

	return now;
}

/* Sleep until a controller has carried out its last operation. */
void st7066_bus_wait(struct st7066_bus *bus, unsigned int chip)
{
	wait_until(bus, bus->ready[chip]);
}

/* The data lines are inputs from before R/W rises until after it has fallen. */
static int turn_round(struct st7066_bus *bus, bool reading)
{
	unsigned int i;
	int ret = 0;

	if (!reading && bus->rw)
		ret = set_line(bus->rw, false);
	ndelay(T_PW_NS);

	for (i = 0; i < bus->width && !ret; i++)
		ret = reading ? gpiod_direction_input(bus->lines[i]) :
				gpiod_direction_output(bus->lines[i], 0);
	if (reading && !ret)
		ret = set_line(bus->rw, true);
	bus->reading = reading;
	bus->bits = 0;

	return ret;
}

/* Set RS and R/W, and wait until the controller will listen. */
static int prepare(struct st7066_bus *bus, unsigned int chip, bool rs, bool reading)
{
	int ret = 0;

	if (rs != bus->rs_high || reading != bus->reading) {
		ndelay(T_AH_NS);
		if (rs != bus->rs_high)
			ret = set_line(bus->rs, rs);
		bus->rs_high = rs;
		if (reading != bus->reading && !ret)
			ret = turn_round(bus, reading);
		ndelay(T_AS_NS);
	}
	bus->began = wait_until(bus, ktime_sub_ns(bus->ready[chip], bus->lead_ns));

	return ret;
}

/* The controller latches when E falls, so the data can rise together with E. */
static int strobe(struct st7066_bus *bus, unsigned int chip, u8 bits)
{
	struct gpio_desc *enable = bus->enable[chip];
	struct gpio_desc *changing[ARRAY_SIZE(bus->lines) + 1];
	unsigned int i, count = 0;
	unsigned long values = 0;
	int ret;

	for (i = 0; i < bus->width; i++) {
		if ((bits ^ bus->bits) & BIT(i)) {
			values |= (bits >> i & 1) << count;
			changing[count++] = bus->lines[i];
		}
	}
	values |= BIT(count);
	changing[count++] = enable;
	bus->bits = bits;

	ret = gpiod_set_array_value_cansleep(count, changing, NULL, &values);
	if (ret)
		return ret;

	/* A Pi 5's GPIOs are behind PCIe, where a write may wait for the next. */
	if (!gpiod_cansleep(enable))
		gpiod_get_value(enable);
	if (bus->lead_ns < T_PW_NS)
		ndelay(T_PW_NS);

	return set_line(enable, false);
}

static int sample(struct st7066_bus *bus, unsigned int chip)
{
	unsigned long values = 0;
	int ret;

	ret = set_line(bus->enable[chip], true);
	if (ret)
		return ret;

	ndelay(T_PW_NS);
	ret = gpiod_get_array_value_cansleep(bus->width, bus->lines, NULL, &values);

	return set_line(bus->enable[chip], false) ?: ret ?: values;
}

/* Each strobe of a byte is two writes. */
static unsigned int writes_per_byte(struct st7066_bus *bus)
{
	return bus->width == 4 ? 4 : 2;
}

static u32 execution_ns(struct st7066_bus *bus, u16 op)
{
	if (op & ST7066_DATA)
		return bus->data_ns;

	return op < ST7066_ENTRY_MODE_SET ? bus->clear_ns : bus->instruction_ns;
}

int st7066_bus_write(struct st7066_bus *bus, unsigned int chip, u16 op)
{
	u8 bits = op;
	ktime_t now;
	int ret;

	ret = prepare(bus, chip, op & ST7066_DATA, false);
	if (!ret && bus->width == 4) {
		ret = strobe(bus, chip, bits >> 4);
		bits &= 0xf;
		if (bus->lead_ns < T_C_NS)
			ndelay(T_C_NS - T_PW_NS);
	}
	ret = ret ?: strobe(bus, chip, bits);

	now = ktime_get();
	bus->ready[chip] = ktime_add_ns(now, execution_ns(bus, op));
	if (!ret && bus->lead_ns) {
		u32 took = min_t(s64, ktime_sub(now, bus->began), U32_MAX);

		bus->lead_ns = min(bus->lead_ns, took / writes_per_byte(bus) / 2);
	}

	return ret;
}

/* Return a byte of RAM, or else the busy flag and address counter. */
int st7066_bus_read(struct st7066_bus *bus, unsigned int chip, bool data)
{
	int high, low;

	if (!data)
		bus->ready[chip] = ktime_add_ns(bus->ready[chip], BUSY_FLAG_NS);

	high = prepare(bus, chip, data, true);
	if (!high && bus->width == 4) {
		high = sample(bus, chip);
		ndelay(T_C_NS - T_PW_NS);
	}
	if (high < 0)
		return high;

	low = sample(bus, chip);
	busy_for(bus, chip, data ? bus->data_ns : T_C_NS);

	return low < 0 ? low : high << 4 | low;
}

/*
 * "Initialising by instruction": three requests for 8 bits, then one for 4 if
 * that is the wiring. It works from power-on and from any bus state, where the
 * first strobe may complete a Return Home. Function Set must follow at once,
 * because a 4-bit bus passes through 1-line mode on the way.
 */
int st7066_bus_synchronise(struct st7066_bus *bus, unsigned int chip, u8 function)
{
	const u32 waits[] = {
		max_t(u32, bus->clear_ns, FIRST_WAKE_UP_NS),
		max_t(u32, bus->instruction_ns, SECOND_WAKE_UP_NS),
		bus->instruction_ns,
		bus->instruction_ns,
	};
	unsigned int i, steps = bus->width == 4 ? 4 : 3;
	int ret = 0;

	for (i = 0; i < steps && !ret; i++) {
		u8 byte = ST7066_FUNCTION_SET | function | (i < 3 ? ST7066_EIGHT_BITS : 0);

		ret = prepare(bus, chip, false, false) ?:
		      strobe(bus, chip, byte >> (8 - bus->width));
		busy_for(bus, chip, waits[i]);
	}

	return ret;
}

/*
 * Drive every line low, so that none feeds a module without power, and allow
 * for power that comes no later than now.
 */
int st7066_bus_release(struct st7066_bus *bus)
{
	unsigned int chip;
	int ret = 0;

	for (chip = 0; chip < bus->chips && !ret; chip++)
		ret = set_line(bus->enable[chip], false);
	ndelay(T_AH_NS);
	ret = ret ?: turn_round(bus, false) ?: set_line(bus->rs, false);
	bus->rs_high = false;

	for (chip = 0; chip < bus->chips; chip++)
		busy_for(bus, chip, POWER_ON_NS);

	return ret;
}

static int get_lines(struct device *dev, const char *name, struct gpio_desc **lines,
		     unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		lines[i] = devm_gpiod_get_index(dev, name, i, GPIOD_OUT_LOW);
		if (IS_ERR(lines[i]))
			return dev_err_probe(dev, PTR_ERR(lines[i]),
					     "cannot get line %u of %s-gpios\n", i, name);
	}

	return 0;
}

static u32 scale(u32 ns, u32 oscillator_hz)
{
	return DIV_ROUND_UP_ULL((u64)ns * NOMINAL_HZ, oscillator_hz);
}

/* The time of one write to an expander: the least of a few, as some get preempted */
static u32 measure_line_us(struct gpio_desc *line)
{
	u32 least = USEC_PER_SEC;
	unsigned int i;

	if (!gpiod_cansleep(line))
		return 0;

	for (i = 0; i < 3; i++) {
		ktime_t start = ktime_get();

		set_line(line, false);
		least = min_t(s64, least, ktime_us_delta(ktime_get(), start));
	}

	return least;
}

static void set_timing(struct st7066_bus *bus, const struct st7066_config *config)
{
	u32 line_us = min(measure_line_us(bus->enable[0]),
			  measure_line_us(bus->enable[bus->chips - 1]));
	u32 byte_us = line_us * writes_per_byte(bus);

	bus->data_ns = scale(DATA_NS, config->oscillator_hz);
	bus->instruction_ns = scale(INSTRUCTION_NS, config->oscillator_hz);
	bus->clear_ns = max_t(u32, scale(CLEAR_NS, config->oscillator_hz),
			      config->stock ? STOCK_CLEAR_NS : 0);
	bus->lead_ns = min_t(u32, line_us * NSEC_PER_USEC / 2, bus->data_ns);

	/* An instruction amid data also takes RS down and up again. */
	bus->traits = (struct st7066_traits) {
		.data_cost = byte_us + bus->data_ns / NSEC_PER_USEC,
		.instruction_cost = byte_us + 2 * line_us + bus->instruction_ns / NSEC_PER_USEC,
		.clear_cost = byte_us + bus->clear_ns / NSEC_PER_USEC,
		.eight_bits = bus->width == 8,
		.joined_lines = !config->stock,
	};
}

int st7066_bus_init(struct st7066_bus *bus, struct device *dev,
		    const struct st7066_config *config)
{
	int ret;

	bus->width = config->data_lines;
	bus->chips = config->geometry.chips;

	/* A PCF8574 starts with every line high, which is a read: E falls first. */
	ret = get_lines(dev, "enable", bus->enable, bus->chips) ?:
	      get_lines(dev, "rw", &bus->rw, gpiod_count(dev, "rw") > 0) ?:
	      get_lines(dev, "rs", &bus->rs, 1) ?:
	      get_lines(dev, "data", bus->lines, bus->width);
	if (ret)
		return ret;

	set_timing(bus, config);

	return 0;
}
