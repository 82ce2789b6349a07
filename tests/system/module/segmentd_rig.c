// SPDX-License-Identifier: MIT OR GPL-2.0
/*
 * A GPIO chip for tests, which hands each pin call to the process that has /dev/segmentd-rig
 * open and waits for its answer. It carries a Raspberry Pi's label.
 */
#include <linux/completion.h>
#include <linux/fs.h>
#include <linux/gpio/driver.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/uaccess.h>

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
