"""Tsunami alerts by cell broadcast, as NTT Docomo described its Area Mail in 2012."""

from dcrtx.channels.areamail.delivery import Delivery, deliveries

__all__ = ["Delivery", "deliveries"]
