// SPDX-License-Identifier: GPL-2.0-only
/* The board's PWM controller */

#include <linux/math64.h>
#include <linux/pwm.h>
#include <linux/version.h>

#include "sim.h"

static unsigned int duty[SIM_PWM_CHANNELS];

unsigned int sim_pwm_duty(unsigned int channel)
{
	return READ_ONCE(duty[channel]);
}

static int apply(struct pwm_chip *chip, struct pwm_device *pwm,
		 const struct pwm_state *state)
{
	unsigned int active = 0;

	if (state->enabled)
		active = div64_u64(state->duty_cycle * SIM_PWM_FULL, state->period);

	WRITE_ONCE(duty[pwm->hwpwm], state->polarity == PWM_POLARITY_NORMAL ?
				     active : SIM_PWM_FULL - active);

	return 0;
}

static const struct pwm_ops ops = { .apply = apply };

#if KERNEL_VERSION(6, 9, 0) > LINUX_VERSION_CODE
static struct pwm_chip *devm_pwmchip_alloc(struct device *dev, unsigned int channels, size_t size)
{
	struct pwm_chip chip = { .dev = dev, .npwm = channels };

	return devm_kmemdup(dev, &chip, sizeof(chip), GFP_KERNEL) ?: ERR_PTR(-ENOMEM);
}
#endif

static int probe(struct platform_device *pdev)
{
	struct pwm_chip *chip = devm_pwmchip_alloc(&pdev->dev, SIM_PWM_CHANNELS, 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);
	chip->ops = &ops;

	return devm_pwmchip_add(&pdev->dev, chip);
}

SIM_DRIVER(pwm, probe);
