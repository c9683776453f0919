/* SPDX-License-Identifier: GPL-2.0-only */
/* There are no modules on the host, so symbols have no namespace. */
