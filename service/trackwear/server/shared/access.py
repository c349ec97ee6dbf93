"""Who may make a request: a key in a header, a browser that has signed in, or anyone while there are no keys."""

from dataclasses import dataclass
from typing import Literal

from fastapi import Request, Response

from trackwear.server.shared.cookies import COOKIE_SECONDS, new_cookie, permits_writing, token_in
from trackwear.server.shared.keyring import Keyring, Keys
from trackwear.server.shared.origins import check_host, check_origin
from trackwear.server.shared.problems import Rejection
from trackwear.server.shared.rules import RouteRule
from trackwear.settings import Settings
from trackwear.store.keys import digest

# Who is let in until the first key is made.
Keyless = Literal["loopback", "anyone", "nobody"]

COOKIE = "trackwear_session"
_CHALLENGE = {"WWW-Authenticate": 'Bearer realm="trackwear"'}


@dataclass(frozen=True)
class Caller:
    """It is in `request.state.caller`. `key_name` is None where no key was needed."""

    key_name: str | None = None
    read_only: bool = False


class Access:
    def __init__(self, keyring: Keyring, keyless: Keyless, settings: Settings) -> None:
        self._keyring = keyring
        self._keyless = keyless
        self._allowed_hosts = settings.allowed_hosts
        # Installations under several prefixes of one host each keep a cookie of their own.
        self._cookie_path = settings.path_prefix or "/"

    async def identify(self, request: Request, rule: RouteRule) -> Caller:
        """Refuses a caller who may not come in at all."""
        if rule.need == "nothing":
            if request.method != "GET":
                self._check_origin(request, rule)
            return Caller()
        keys = await self._keyring.current()
        if self._are_required(keys):
            return self._key_holder(request, rule, keys)
        if self._keyless == "loopback" or self._allowed_hosts:
            check_host(request.headers, self._allowed_hosts)
        self._check_origin(request, rule)
        return Caller()

    async def keys_are_required(self) -> bool:
        return self._are_required(await self._keyring.current())

    async def sign_in(self, request: Request, response: Response, secret: str) -> bool:
        """If the key is valid, gives the browser a cookie that works until the key is revoked."""
        secret = secret.strip()
        if (key := (await self._keyring.current()).by_secret.get(digest(secret))) is None:
            return False
        over_tls = request.url.scheme == "https" or request.headers.get("origin", "").startswith("https:")
        response.set_cookie(
            COOKIE,
            new_cookie(secret, key),
            COOKIE_SECONDS,
            path=self._cookie_path,
            secure=over_tls,
            httponly=True,
            samesite="lax",
        )
        return True

    def sign_out(self, response: Response) -> None:
        response.delete_cookie(COOKIE, self._cookie_path, httponly=True, samesite="lax")

    def _are_required(self, keys: Keys) -> bool:
        return keys.ever_made or self._keyless == "nobody"

    def _key_holder(self, request: Request, rule: RouteRule, keys: Keys) -> Caller:
        # A browser adds such a header only for the service's own origin, so Host and Origin don't matter.
        if secret := _presented_secret(request):
            if key := keys.by_secret.get(digest(secret)):
                return Caller(key.name, key.read_only)
            remedy = "Check that it was copied whole, or make another with `trackwear keys create NAME`."
            raise Rejection(401, "invalid_key", "The key is unknown or revoked.", remedy, headers=_CHALLENGE)
        cookie = request.cookies.get(COOKIE, "")
        if key := keys.by_browser_token.get(digest(token_in(cookie))):
            self._check_origin(request, rule)
            # A browser writes only through the pages' own forms.
            return Caller(key.name, read_only=not (rule.is_page and permits_writing(cookie, key)))
        remedy = "Send it as `Authorization: Bearer KEY`. `trackwear keys create NAME` makes one."
        raise Rejection(401, "key_required", "This request needs a key.", remedy, headers=_CHALLENGE)

    def _check_origin(self, request: Request, rule: RouteRule) -> None:
        may_be_linked = rule.is_page and request.method == "GET"
        check_origin(request.headers, self._allowed_hosts, may_be_linked=may_be_linked)


def read_only_refusal() -> Rejection:
    message = "This request stores something, and the key is read-only."
    return Rejection(403, "read_only_key", message, "Use a read-write key.")


def _presented_secret(request: Request) -> str:
    """X-API-Key comes first: a proxy may use Authorization for a sign-in of its own."""
    scheme, _, token = request.headers.get("authorization", "").partition(" ")
    return (request.headers.get("x-api-key") or (token if scheme.lower() == "bearer" else "")).strip()
