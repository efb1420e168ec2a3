"""Opportunity maintenance: what to replace while the machine is stopped anyway, and what to replace together."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
