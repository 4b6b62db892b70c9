"""Messages, the errors meant for users, and the version."""

from indexdrive.core.errors import (
    DoesNotFitError,
    InputError,
    UnknownNameError,
    require_between,
    require_positive,
    unknown_name,
)
from indexdrive.core.text import (
    LANGUAGES,
    Text,
    format_number,
    render,
    stored_text,
    text_from_data,
    text_to_data,
)
from indexdrive.version import __version__
