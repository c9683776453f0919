/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _LCDSIM_SPI_H
#define _LCDSIM_SPI_H

#include <linux/list.h>
#include <linux/types.h>

/* Bytes that have crossed the wire under one chip select */
struct sim_spi_burst {
	const u8 *bytes;
	size_t length;
	u32 hz;
	u32 mode;
	u64 began;
	u64 byte_ns;
};

/* A part's connection to a bus. The callback runs under sim_lock. */
struct sim_spi_tap {
	struct list_head node;
	u32 bus;
	u32 chip_select;
	void (*received)(struct sim_spi_tap *tap, const struct sim_spi_burst *burst);
};

/* The caller holds sim_lock. */
void sim_spi_tap(struct sim_spi_tap *tap);

#endif
