"""Django's settings. docs/deployment.md lists the environment variables that change them."""

from datetime import timedelta
from importlib.metadata import distribution
from pathlib import Path

from django.contrib.messages import constants as message_levels

from cyclonedesk import environment

PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates/, fixtures/ and docs/ inside the package; a checkout has them beside it.
BASE_DIR = PACKAGE_DIR if (PACKAGE_DIR / "templates").is_dir() else PACKAGE_DIR.parent
DATA_DIR = environment.data_dir()

DEBUG = False
SECRET_KEY = environment.secret_key(DATA_DIR)
DATABASES = {"default": environment.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
FIXTURE_DIRS = [BASE_DIR / "fixtures"]
FILE_CACHE_DIR = DATA_DIR / "cache"
FILE_CACHE_BYTES = environment.whole_number("CYCLONEDESK_CACHE_MB", 256, 0, 10_000) * 2**20

INSTALLED_APPS = [
    # Finds the apps' admin modules when the URLs load, so commands that serve no page never import them.
    "django.contrib.admin.apps.SimpleAdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.contrib.humanize",
    "axes",
    "bootstrap",
    "crispy_forms",
    "crispy_bootstrap5",
    "django_htmx",
    "teams",
    "materials",
    "designs",
    "cfd",
]

MIDDLEWARE = [
    "cyclonedesk.middleware.health",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "cyclonedesk.middleware.refuse_unusable",
    "cyclonedesk.middleware.keep_sign_in_out_of_fragments",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "cyclonedesk.urls"
WSGI_APPLICATION = "cyclonedesk.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "teams.context.options",
                "teams.context.person",
                "designs.approval.inbox.context",
            ],
        },
    }
]
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"
MESSAGE_TAGS = {message_levels.ERROR: "danger"}  # Bootstrap's name for it

LANGUAGE_CODE = "en"
USE_I18N = False
TIME_ZONE = "UTC"

# Static files are served from where they are installed: there is no collectstatic step.
STATIC_URL = "/static/"
# Swagger UI comes with ninja, which is no installed app because every command would then import it.
STATICFILES_DIRS = [PACKAGE_DIR / "static", Path(str(distribution("django-ninja").locate_file("ninja/static")))]
WHITENOISE_USE_FINDERS = True

AUTH_USER_MODEL = "teams.User"
OIDC_ISSUER, OIDC_CLIENT_ID, OIDC_CLIENT_SECRET = environment.oidc_client()
PASSWORDS_ON = environment.passwords_on()
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend"]
if PASSWORDS_ON:
    AUTHENTICATION_BACKENDS.append("django.contrib.auth.backends.ModelBackend")
if OIDC_ISSUER:
    AUTHENTICATION_BACKENDS.append("teams.backends.SingleSignOnBackend")
AUTHENTICATION_BACKENDS.append("teams.backends.LinkBackend")
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "teams:sign_in"
LOGIN_REDIRECT_URL = "/"

# By name and address together: a stranger's guesses cannot lock out the account's owner, nor one typist a whole plant.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = False
AXES_LOCKOUT_CALLABLE = "cyclonedesk.errors.locked_out"

CSRF_FAILURE_VIEW = "cyclonedesk.errors.csrf_failure"
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "script-src": ["'self'"],
        "style-src": ["'self'", "'unsafe-inline'"],  # charts and drawings are inline SVG
        "img-src": ["'self'", "data:"],
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
}

MAX_REQUEST_SIZE = 32 * 2**20  # a whole request, files included
DATA_UPLOAD_MAX_MEMORY_SIZE = 5 * 2**20  # everything in it that is not a file
DATA_UPLOAD_MAX_NUMBER_FIELDS = 2000
DATA_UPLOAD_MAX_NUMBER_FILES = 5

ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
PUBLIC_URL = ""
if _url := environment.public_url():
    PUBLIC_URL = f"{_url.scheme}://{_url.netloc}"
    ALLOWED_HOSTS.append(f"[{_url.hostname}]" if ":" in str(_url.hostname) else str(_url.hostname))
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
    if _url.scheme == "https":
        SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
        SECURE_HSTS_SECONDS = 365 * 24 * 3600
        SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

_mail = environment.mail_server()
MAIL_ON = _mail is not None
EMAIL_TIMEOUT = 30
if _mail:
    EMAIL_HOST, EMAIL_PORT, DEFAULT_FROM_EMAIL = _mail.host, _mail.port, _mail.sender
    EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = _mail.user, _mail.password
    EMAIL_USE_TLS, EMAIL_USE_SSL = _mail.scheme == "smtp+tls", _mail.scheme == "smtps"

# With DEBUG off, Django would only mail its errors.
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"timed": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "timed"}},
    "loggers": {
        "django": {"handlers": ["stderr"], "level": "ERROR"},
        # The visitor is told the cause of these, and a traceback in the terminal would look like a fault.
        **{
            f"django.security.{refusal}": {"level": "CRITICAL"}
            for refusal in ("DisallowedHost", "RequestDataTooBig", "TooManyFieldsSent", "TooManyFilesSent")
        },
        "cyclonedesk": {"handlers": ["stderr"], "level": "ERROR"},
        "designs": {"handlers": ["stderr"], "level": "ERROR"},
        "teams": {"handlers": ["stderr"], "level": "WARNING"},
        "axes": {"handlers": ["stderr"], "level": "WARNING"},
        "waitress": {"handlers": ["stderr"], "level": "ERROR"},
    },
}
