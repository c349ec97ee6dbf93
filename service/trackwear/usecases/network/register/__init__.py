"""A section register: many sections' settings in one table, read first and then stored all or nothing."""

from trackwear.usecases.network.register.reading import Register, read_register
from trackwear.usecases.network.register.storing import RegisterReport, import_register

__all__ = ["Register", "RegisterReport", "import_register", "read_register"]
