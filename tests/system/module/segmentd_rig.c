// SPDX-License-Identifier: MIT OR GPL-2.0
/*
 * A GPIO chip for tests, which hands each pin call to the process that has /dev/segmentd-rig
 * open and waits for its answer. It carries a Raspberry Pi's label.
 *
 * Further lines of the same rig have an I2C adapter and an SPI controller, which are the kernel's
 * own i2c-algo-bit and spi-bitbang. A write to the parameter "buses" adds them.
 *
 * A second chip has only inputs, with interrupts. A write of "OFFSET LEVEL" to the parameter
 * "contact" moves one, and the first such write adds the chip.
 *
 * A write of a name to the parameter "led" adds an LED of that name.
 */
#include <linux/completion.h>
#include <linux/fs.h>
#include <linux/gpio/driver.h>
#include <linux/i2c-algo-bit.h>
#include <linux/i2c.h>
#include <linux/irq.h>
#include <linux/leds.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>
#include <linux/spi/spi_bitbang.h>
#include <linux/uaccess.h>
#include <linux/version.h>

static DEFINE_MUTEX(call_lock);
static DECLARE_COMPLETION(asked);
static DECLARE_COMPLETION(answered);
static u8 question[2];
static u8 answer;

static int call(u8 operation, unsigned int offset)
{
	int result = -EIO;

	mutex_lock(&call_lock);
	question[0] = operation;
	question[1] = offset;
	reinit_completion(&answered);
	complete(&asked);
	if (wait_for_completion_timeout(&answered, 5 * HZ))
		result = answer;
	mutex_unlock(&call_lock);
	return result;
}

static int rig_get(struct gpio_chip *chip, unsigned int offset)
{
	return call('r', offset);
}

static int rig_input(struct gpio_chip *chip, unsigned int offset)
{
	return call('z', offset);
}

static int rig_output(struct gpio_chip *chip, unsigned int offset, int level)
{
	return call(level ? '1' : '0', offset);
}

static void rig_set(struct gpio_chip *chip, unsigned int offset, int level)
{
	rig_output(chip, offset, level);
}

static struct gpio_chip rig_chip = {
	.label = "pinctrl-bcm2711",
	.owner = THIS_MODULE,
	.base = -1,
	.ngpio = 32,
	.can_sleep = true,
	.get = rig_get,
	.set = rig_set,
	.direction_input = rig_input,
	.direction_output = rig_output,
};

enum { SCL = 40, SDA, SCLK, SDIO, CHIP_SELECT };

static void set_sda(void *data, int level)
{
	call(level ? 'z' : '0', SDA);
}

static void set_scl(void *data, int level)
{
	call(level ? 'z' : '0', SCL);
}

static int get_sda(void *data)
{
	return call('r', SDA);
}

static struct i2c_algo_bit_data i2c_bits = {
	.setsda = set_sda,
	.setscl = set_scl,
	.getsda = get_sda,
	.udelay = 5,
	.timeout = HZ,
};

static struct i2c_adapter rig_adapter = {
	.owner = THIS_MODULE,
	.name = "segmentd rig",
	.algo_data = &i2c_bits,
	.nr = 7,
};

/* A second one, which the daemon must not get. */
static struct i2c_adapter other_adapter = {
	.owner = THIS_MODULE,
	.name = "other rig",
	.algo_data = &i2c_bits,
	.nr = 8,
};

static void spi_select(struct spi_device *spi, int active)
{
	call('0', SCLK);
	call(active ? '0' : '1', CHIP_SELECT);
}

/* Mode 0 on four wires, as on a Pi 5: MOSI's high is only a resistor's. */
static u32 spi_word(struct spi_device *spi, unsigned int nanoseconds, u32 word, u8 bits,
		    unsigned int flags)
{
	u32 heard = 0;

	while (bits--) {
		call(word >> bits & 1 ? 'z' : '0', SDIO);
		call('1', SCLK);
		heard = heard << 1 | call('r', SDIO);
		call('0', SCLK);
	}
	return heard;
}

static struct spi_bitbang rig_spi = {
	.chipselect = spi_select,
	.txrx_word = {[SPI_MODE_0] = spi_word},
};

static struct miscdevice rig_device;

static int add_spi(void)
{
	/* spidev binds only to the names of devices that it knows. */
	struct spi_board_info device = {
		.modalias = "dh2228fv", .max_speed_hz = 1000000, .mode = SPI_MODE_0};
	struct spi_controller *host = spi_alloc_host(rig_device.this_device, 0);
	int error;

	if (!host)
		return -ENOMEM;
	host->bus_num = 7;
	host->num_chipselect = 1;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	spi_controller_set_devdata(host, &rig_spi);
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 9, 0)
	rig_spi.master = host;
#else
	rig_spi.ctlr = host;
#endif
	error = spi_bitbang_start(&rig_spi);
	return error ?: spi_new_device(host, &device) ? 0 : -ENODEV;
}

/* For good: the machine is thrown away after the test. */
static int add_buses(const char *value, const struct kernel_param *parameter)
{
	__module_get(THIS_MODULE);
	return i2c_bit_add_numbered_bus(&rig_adapter) ?: i2c_bit_add_numbered_bus(&other_adapter) ?: add_spi();
}

module_param_call(buses, add_buses, NULL, NULL, 0200);

static unsigned long levels = ~0UL;
static unsigned long unmasked;

static int contact_get(struct gpio_chip *chip, unsigned int offset)
{
	return test_bit(offset, &levels);
}

static void contact_mask(struct irq_data *data)
{
	clear_bit(irqd_to_hwirq(data), &unmasked);
}

static void contact_unmask(struct irq_data *data)
{
	set_bit(irqd_to_hwirq(data), &unmasked);
}

static int contact_set_type(struct irq_data *data, unsigned int type)
{
	return type == IRQ_TYPE_EDGE_BOTH ? 0 : -EINVAL;
}

static const struct irq_chip contact_interrupts = {
	.name = "contacts",
	.irq_mask = contact_mask,
	.irq_unmask = contact_unmask,
	.irq_set_type = contact_set_type,
	.flags = IRQCHIP_IMMUTABLE,
};

static struct gpio_chip contact_chip = {
	.label = "contacts",
	.owner = THIS_MODULE,
	.base = -1,
	.ngpio = 8,
	.get = contact_get,
	.irq = {.handler = handle_simple_irq, .default_type = IRQ_TYPE_NONE},
};

static int move_contact(const char *value, const struct kernel_param *parameter)
{
	unsigned int offset, level;
	int error;

	if (sscanf(value, "%u %u", &offset, &level) != 2 || offset >= contact_chip.ngpio)
		return -EINVAL;
	if (!contact_chip.gpiodev) {
		__module_get(THIS_MODULE);
		gpio_irq_chip_set_chip(&contact_chip.irq, &contact_interrupts);
		error = gpiochip_add_data(&contact_chip, NULL);
		if (error)
			return error;
	}
	if (test_bit(offset, &levels) == !!level)
		return 0;
	change_bit(offset, &levels);
	if (test_bit(offset, &unmasked))
		generic_handle_domain_irq_safe(contact_chip.irq.domain, offset);
	return 0;
}

module_param_call(contact, move_contact, NULL, NULL, 0200);

/* The LED class keeps the brightness, and that is all that the tests read. */
static void led_set(struct led_classdev *led, enum led_brightness brightness) {}

static int add_led(const char *value, const struct kernel_param *parameter)
{
	struct led_classdev *led = kzalloc(sizeof(*led), GFP_KERNEL);

	if (!led)
		return -ENOMEM;
	led->name = kstrdup(value, GFP_KERNEL);
	led->max_brightness = 200;
	led->brightness_set = led_set;
	led->default_trigger = "heartbeat";
	return led_classdev_register(NULL, led);
}

module_param_call(led, add_led, NULL, NULL, 0200);

static int rig_open(struct inode *inode, struct file *file)
{
	return gpiochip_add_data(&rig_chip, NULL);
}

static int rig_release(struct inode *inode, struct file *file)
{
	gpiochip_remove(&rig_chip);
	return 0;
}

static ssize_t rig_read(struct file *file, char __user *to, size_t size, loff_t *position)
{
	if (size < sizeof(question))
		return -EINVAL;
	if (wait_for_completion_interruptible(&asked))
		return -ERESTARTSYS;
	return copy_to_user(to, question, sizeof(question)) ? -EFAULT : sizeof(question);
}

static ssize_t rig_write(struct file *file, const char __user *from, size_t size, loff_t *position)
{
	if (get_user(answer, from))
		return -EFAULT;
	complete(&answered);
	return 1;
}

static const struct file_operations rig_operations = {
	.owner = THIS_MODULE,
	.open = rig_open,
	.release = rig_release,
	.read = rig_read,
	.write = rig_write,
};

static struct miscdevice rig_device = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "segmentd-rig",
	.fops = &rig_operations,
};
module_misc_device(rig_device);

MODULE_DESCRIPTION("GPIO chip served from userspace, for segmentd's tests");
MODULE_LICENSE("Dual MIT/GPL");
