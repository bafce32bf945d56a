"""Encrypted Excel files."""

import io
import os
from typing import Any

from engine.core.findings import InputError

PASSWORD_VARIABLE = "T53E4_PASSWORD"
_EXCEL_DEFAULT = "VelvetSweatshop"  # Excel tries it silently, so users do not know that such a file is encrypted


class PasswordNeeded(InputError):
    """The file is encrypted, and the password is missing or wrong."""


def decrypt(content: bytes, file: str, password: str | None) -> bytes:
    """The file's bytes without encryption, by the password given, that in the environment, or Excel's default."""
    import msoffcrypto  # slow to import, and seldom needed
    from msoffcrypto.exceptions import InvalidKeyError

    given = password or os.environ.get(PASSWORD_VARIABLE)
    encrypted = msoffcrypto.OfficeFile(io.BytesIO(content))
    for candidate in filter(None, (given, _EXCEL_DEFAULT)):
        plain = io.BytesIO()
        try:
            # The library's own test refuses the right password of an .xlsx with SHA-1, so the outcome decides.
            encrypted.load_key(password=candidate)
            encrypted.decrypt(plain)
        except InvalidKeyError:
            if encrypted.format == "ooxml" and _is_verified(encrypted, candidate):
                raise ValueError("the password is right, but what it opens is no workbook") from None
            continue
        return plain.getvalue()
    if password:
        raise PasswordNeeded(file, "The password is wrong. Check it, and its letter case.")
    if given:
        raise PasswordNeeded(file, f"The password in {PASSWORD_VARIABLE} is wrong. Check it, and its letter case.")
    raise PasswordNeeded(file, f"The workbook needs a password. Set {PASSWORD_VARIABLE}, or save a copy without one.")


def _is_verified(encrypted: Any, password: str) -> bool:
    from msoffcrypto.exceptions import InvalidKeyError

    try:
        encrypted.load_key(password=password, verify_password=True)
    except InvalidKeyError:
        return False
    return True
