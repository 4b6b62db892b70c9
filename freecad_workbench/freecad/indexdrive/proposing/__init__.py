"""What a drawn machine suggests, for the user to confirm: its table, stations and shafts."""
