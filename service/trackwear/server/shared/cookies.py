"""A signed-in browser's cookie: a token that reads, and after it, for a read-write key, a permit to write.

The permit is a time and its signature under the key's stored digest, which the token does not reveal. So a cookie
without one, as version 0.1.0 gave, can't be made to write, and the database alone makes no cookie at all.
"""

import hmac
import time

from trackwear.store.keys import ApiKey, browser_token

COOKIE_SECONDS = 12 * 3600


def new_cookie(secret: str, key: ApiKey) -> str:
    token = browser_token(secret)
    return token if key.read_only else _with_permit(token, str(int(time.time()) + COOKIE_SECONDS), key)


def token_in(cookie: str) -> str:
    return cookie.partition(".")[0]


def permits_writing(cookie: str, key: ApiKey) -> bool:
    token, until, *_ = *cookie.split("."), ""
    is_signed = hmac.compare_digest(ascii(cookie), ascii(_with_permit(token, until, key)))
    return is_signed and not key.read_only and until.isdecimal() and time.time() < int(until)


def _with_permit(token: str, until: str, key: ApiKey) -> str:
    signed = f"{token}.{until}"
    return f"{signed}.{hmac.new(key.digest.encode(), signed.encode(errors='replace'), 'sha256').hexdigest()}"
