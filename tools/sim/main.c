// SPDX-License-Identifier: GPL-2.0-only

#include <linux/debugfs.h>
#include <linux/module.h>

#include "sim.h"

DEFINE_SPINLOCK(sim_lock);
struct dentry *sim_debugfs;

#pragma weak sim_spi_driver
#pragma weak sim_i2c_driver
#pragma weak sim_character_driver
#pragma weak sim_panel_driver

/* Buses come before the parts on them. */
static struct platform_driver *drivers[] = {
	&sim_hdmi_driver,
	&sim_gpio_driver,
	&sim_pwm_driver,
	&sim_spi_driver,
	&sim_i2c_driver,
	&sim_character_driver,
	&sim_panel_driver,
};

static int __init sim_init(void)
{
	int i;

	sim_debugfs = debugfs_create_dir("lcdsim", NULL);
	sim_violations_init();
	sim_system_init();
	sim_overlay_init();

	for (i = 0; i < ARRAY_SIZE(drivers); i++)
		if (READ_ONCE(drivers[i]))
			platform_driver_register(READ_ONCE(drivers[i]));
	return 0;
}
module_init(sim_init);

MODULE_DESCRIPTION("Buses and display models of monolcd's virtual board");
MODULE_LICENSE("GPL");
