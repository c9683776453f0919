// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's SPI controllers. Like one that uses DMA, they leave the processor
 * free while the bits are on the wire, and take only memory that DMA can read.
 *
 * Controls:
 *	dead [N]	fail every transfer, after N more good ones
 *	slow US		start each transfer so many microseconds late
 *	well		neither
 */

#include <linux/hrtimer.h>
#include <linux/mm.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>

#include "sim.h"
#include "spi.h"

#define CHIP_SELECTS	16
#define MAX_HZ		125000000

struct bus {
	struct sim_part part;
	bool dying;
	u32 transfers_left;
	u32 delay_us;
	u64 transfers;
	u64 failures;
};

static LIST_HEAD(taps);

void sim_spi_tap(struct sim_spi_tap *tap)
{
	list_add_tail(&tap->node, &taps);
}

static int begin(struct bus *bus, struct sim_spi_burst *burst)
{
	guard(spinlock_irqsave)(&sim_lock);

	sim_gpio_push();
	if (!virt_addr_valid(burst->bytes) || object_is_on_stack(burst->bytes))
		sim_violation(bus->part.name, "a buffer is not safe for DMA");

	if (bus->dying && !bus->transfers_left) {
		bus->failures++;
		return -EIO;
	}

	bus->transfers_left -= bus->dying;
	bus->transfers++;
	burst->began = ktime_get_ns() + (u64)bus->delay_us * NSEC_PER_USEC;

	return 0;
}

static void deliver(struct spi_device *spi, const struct sim_spi_burst *burst)
{
	struct sim_spi_tap *tap;

	guard(spinlock_irqsave)(&sim_lock);
	list_for_each_entry(tap, &taps, node)
		if (tap->bus == spi->controller->bus_num &&
		    tap->chip_select == spi_get_chipselect(spi, 0))
			tap->received(tap, burst);
}

static int transfer_one(struct spi_controller *host, struct spi_device *spi,
			struct spi_transfer *transfer)
{
	struct sim_spi_burst burst = {
		.bytes = transfer->tx_buf,
		.length = transfer->len,
		.hz = transfer->speed_hz,
		.mode = spi->mode,
		.byte_ns = div_u64(8ULL * NSEC_PER_SEC, transfer->speed_hz),
	};
	ktime_t end;
	int ret;

	ret = begin(spi_controller_get_devdata(host), &burst);
	if (ret)
		return ret;

	end = burst.began + burst.length * burst.byte_ns;
	while (ktime_before(ktime_get(), end)) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&end, HRTIMER_MODE_ABS);
	}

	deliver(spi, &burst);

	return 0;
}

static void state(struct sim_part *part, struct seq_file *out)
{
	struct bus *bus = container_of(part, struct bus, part);

	seq_printf(out, "{\"transfers\": %llu, \"failures\": %llu}\n",
		   bus->transfers, bus->failures);
}

static int control(struct sim_part *part, const char *line)
{
	struct bus *bus = container_of(part, struct bus, part);
	u32 value = 0;

	if (!strcmp(line, "dead") || sscanf(line, "dead %u", &value) == 1) {
		bus->dying = true;
		bus->transfers_left = value;
	} else if (sscanf(line, "slow %u", &value) == 1) {
		bus->delay_us = value;
	} else if (!strcmp(line, "well")) {
		bus->dying = false;
		bus->delay_us = 0;
	} else {
		return -EINVAL;
	}

	return 0;
}

static int probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *host;
	struct bus *bus;

	host = devm_spi_alloc_host(dev, sizeof(*bus));
	if (!host)
		return -ENOMEM;

	bus = spi_controller_get_devdata(host);
	bus->part.state = state;
	bus->part.control = control;
	sim_part_add(dev, &bus->part);

	host->dev.of_node = dev->of_node;
	host->num_chipselect = CHIP_SELECTS;
	host->max_speed_hz = MAX_HZ;
	host->mode_bits = SPI_MODE_X_MASK | SPI_LSB_FIRST;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->flags = SPI_CONTROLLER_NO_RX;
	host->transfer_one = transfer_one;

	return devm_spi_register_controller(dev, host);
}

SIM_DRIVER(spi, probe);
