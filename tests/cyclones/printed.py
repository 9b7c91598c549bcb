"""The models as printed, in plain floats and with no rearranging.

They hold what has no outside number, and the constants that an outside number is too coarse to hold.
"""

from math import acos, atan, cos, exp, log, pi, radians, sin, sqrt

from scipy.integrate import quad
from scipy.optimize import minimize_scalar


def Z(y):
    return 2 + 3 * y ** (4 / 3) + y**2


class Printed:
    def __init__(self, D, ratios, Q, rho, mu, rho_p, C, T):
        self.D, self.Q, self.rho, self.mu, self.rho_p, self.c = D, Q, rho, mu, rho_p, C / rho
        self.a, self.b, self.De, self.S, self.h, self.H, self.B = (ratio * D for ratio in ratios)
        self.R, self.ri, self.rb, self.drho = D / 2, self.De / 2, self.B / 2, rho_p - rho
        R, ri, rb, a, b, h, H = self.R, self.ri, self.rb, self.a, self.b, self.h, self.H
        self.v, self.vx, self.F = Q / (a * b), Q / (pi * ri**2), a * b / (pi * ri**2)
        cone = pi * (R + rb) * sqrt((H - h) ** 2 + (R - rb) ** 2)
        self.AR = pi * (R**2 - ri**2) + pi * D * h + pi * self.De * self.S + cone
        self.l = min(2.3 * self.De * (D**2 / (a * b)) ** (1 / 3), H - self.S)
        self.n = 1 - (1 - 0.67 * D**0.14) * (T / 283) ** 0.3
        self.jet = self.v / (0.889 - 0.204 * b / R)
        self.lam_re = (0.005 + 287.4 * mu / (rho * self.jet * D)) * (1 + 2 * sqrt(self.c))
        self.Lf = self.AR / (2 * pi * sqrt(R * ri))
        self.alpha_barth = 1 - 0.4 * sqrt(b / R)
        self.alpha_bohnet = 1 - (0.54 - 0.153 / self.F) * (b / R) ** (1 / 3)

    def volume(self, top, bottom):
        def area(z):
            return pi * (self.R - (self.R - self.rb) * max(z - self.h, 0) / (self.H - self.h)) ** 2

        return quad(area, top, bottom, points=[self.h] if top < self.h < bottom else None)[0]

    def inertia(self, d):
        Vs = pi / 4 * (self.S - self.a / 2) * (self.D**2 - self.De**2)
        V = self.volume(self.S, self.S + self.l) - pi / 4 * self.De**2 * self.l
        G = 4 * self.D * (2 * Vs + V) / (self.a * self.b) ** 2
        return G * self.rho_p * d**2 / (18 * self.mu) * self.Q / self.D**3

    def U(self, alpha, lam, Lf):
        return 1 / (self.F * alpha * self.ri / (self.R - self.b / 2) + lam * Lf / self.ri)

    def barth_curve(self, d, U):
        vr = self.Q / (2 * pi * self.ri * (self.H - self.S))
        return 1 / (1 + (sqrt(18 * self.mu * vr * self.ri / (self.drho * U**2 * self.vx**2)) / d) ** 6.4)

    def meissner(self, lam):
        R, w = self.R, self.Q / (pi * self.R**2)
        hz = self.h / R - self.a / R * acos(1 - self.b / R) / (2 * pi)
        ua = w / (lam * hz) * (sqrt(0.25 + lam * hz * self.jet / w) - 0.5)
        theta = ua / w * (lam + lam / sin(atan((R - self.rb) / (self.H - self.h))))
        return lambda r: ua / (r / R * (1 + theta * (1 - r / R)))

    def efficiency(self, key, d):
        D, a, b, De, S, h, H, B, v, n = self.D, self.a, self.b, self.De, self.S, self.h, self.H, self.B, self.v, self.n
        R, ri, mu, rho_p = self.R, self.ri, self.mu, self.rho_p
        if key == "leith-licht":
            return 1 - exp(-2 * (self.inertia(d) * (n + 1)) ** (1 / (2 * n + 2)))
        if key == "clift":
            return 1 - exp(-self.inertia(d))
        if key == "barth":
            return self.barth_curve(d, self.U(self.alpha_barth, 0.005 * (1 + 2 * sqrt(self.c)), H - S))
        if key == "barth-bohnet":
            return self.barth_curve(d, self.U(self.alpha_bohnet, self.lam_re, self.Lf))
        if key == "dietz":
            K2 = (De / D) ** (2 * n)
            X = K2 * (1 + 9 * mu * a * b / (pi * rho_p * self.l * d**2 * v))
            bracket = (1 + X) / 2 - sqrt(((1 - X) / 2) ** 2 + K2)
            return 1 - bracket * exp(-pi * (2 * S - a) * rho_p * d**2 * v / (18 * mu * a * b))
        if key == "iozia-leith":
            k = a * b / D**2
            vt = 6.1 * v * k**0.61 * (De / D) ** -0.74 * (H / D) ** -0.33
            zc = H - S - (H - h) * max(0.47 * D * k**-0.25 * (De / D) ** 1.4 - B, 0) / (D - B)
            d50 = sqrt(9 * mu * self.Q / (pi * rho_p * zc * vt**2))
            return 1 / (1 + (d50 / d) ** exp(0.62 - 0.87 * log(d50 * 100) + 5.21 * log(k) + 1.05 * log(k) ** 2))
        assert key == "li-wang"
        K = (1 - n) * self.drho * d**2 * self.Q / (18 * mu * b * (R ** (1 - n) - ri ** (1 - n)))
        ww, Dr = self.drho * d**2 * v**2 / (18 * mu * R), 0.052 * (R - ri) * v * sqrt(0.02 / 8)
        return 1 - exp(-K * ww / (Dr * R**n) * 2 * pi * (S + self.l) / a)

    def chen_shi(self):
        D, a, b, f = self.D, self.a, self.b, 0.005
        KA, r, Fs = pi * D**2 / (4 * a * b), self.De / D, self.AR / (pi * self.R**2)
        Re, rc = self.rho * self.vx * self.De / self.mu, 0.38 * r + 0.5 * r**2
        n = 1 - exp(-0.26 * Re**0.12 * (1 + abs(self.S - a) / b) ** -0.5)
        Vw = 1.11 * KA**-0.21 * r**0.16 * Re**0.06 / (1 + f * Fs * sqrt(KA * r))
        inlet, wall = (1 - 0.6 * (b / D) / (1 + 1.33 * b / D - r)) ** 2, 1.11 * f * KA * Fs * Vw**3 * r ** (-1.5 * n)
        return inlet + wall + Vw**2 * (rc * r) ** -n + 1 / (KA * (r**2 - rc**2)) ** 2

    def caped(self):
        """By their names in a stage's result."""
        D, a, b, De, S, v, g = self.D, self.a, self.b, self.De, self.S, self.v, 9.80665
        Vs = pi / 4 * (S - a / 2) * (D**2 - De**2)
        V = self.volume(S, S + self.l) - pi / 4 * De**2 * self.l
        d50 = sqrt(9 * self.mu * b / (2 * pi * (self.h + (self.H - self.h) / 2) / a * v * self.drho))
        settling = (4 * g * self.mu * self.drho / (3 * self.rho**2)) ** (1 / 3)
        vs = 4.913 * settling * (b / D) ** 0.4 * (1 - b / D) ** (-1 / 3) * D**0.067 * v ** (2 / 3)
        return {
            "annulus_volume_m3": Vs,
            "vortex_volume_m3": V,
            "volume_constant": (2 * Vs + V) / (2 * D**3),
            "core_diameter_m": D - (D - self.B) * max(S + self.l - self.h, 0) / (self.H - self.h),
            "vortex_exponent": self.n,
            "relaxation_time_s": self.rho_p * d50**2 / (18 * self.mu),
            "critical_size_um": sqrt(2) * d50 * 1e6,
            "surface_parameter": self.AR / (pi * D**2),
            "separation_factor": v**2 / (g * self.R),
            "friction_loss_m": self.euler_number("stairmand") * v**2 / (2 * g),
            "saltation_velocity_m_s": vs,
            "velocity_ratio": v / vs,
        }

    def euler_number(self, key):
        D, De, S, H, F, R, ri = self.D, self.De, self.S, self.H, self.F, self.R, self.ri
        inlet = self.a * self.b / De**2

        if key == "casal-martinez":
            return 3.33 + 11.3 * inlet**2
        if key == "stairmand":
            k, psi = De / (2 * (D - self.b)), 0.005 * pi * D * H / (self.a * self.b)
            phi = (sqrt(k + 4 * psi) - sqrt(k)) / (2 * psi)
            return 1 + 2 * phi**2 * (2 * (D - self.b) / De - 1) + 2 * F**2
        if key == "chen-shi":
            return self.chen_shi()
        if key == "ramachandran":
            return 20 * inlet * ((S / D) / ((H / D) * (self.h / D) * (self.B / D))) ** (1 / 3)
        if key == "barth":
            U = self.U(self.alpha_barth, 0.02, H - S)
            return F**2 * (De / D * (1 / (1 / U - 0.02 * (H - S) / ri) ** 2 - U**2) + U**2 + 4.4 * U ** (4 / 3))
        if key == "barth-bohnet":
            U = self.U(self.alpha_bohnet, self.lam_re, self.Lf)
            return F**2 * (ri / R * (1 / (1 - U * self.lam_re * self.Lf / ri) ** 2 - 1) * U**2 + 0.74 * Z(U))
        if key == "core":  # by minimising the loss itself, and not through its stationary point
            U = self.U(self.alpha_barth, 0.005, H - S)
            return F**2 * minimize_scalar(lambda y: 1 / (1 - y) ** 2 + U**2 / y, bounds=(0.01, 0.99)).fun
        u = self.meissner({"lorenz": self.lam_re, "mothes-loeffler": 0.007}[key])
        static = quad(lambda r: 2 * u(r) ** 2 / r, ri, R)[0]  # by quadrature, and not in closed form
        return (self.jet**2 + static - u(ri) ** 2 + 0.74 * Z(u(ri) / self.vx) * self.vx**2) / self.v**2


class PrintedMuschelknautz:
    """The inlet is "slot", "scroll" with a wrap of 180°, or the shape of eight vanes, 0.008 D thick and at 25°."""

    def __init__(self, p, inlet):
        R, ri, rb, b, c, beta = p.R, p.ri, p.rb, p.b, p.c, p.b / p.R
        self.p, self.lam = p, 0.005 * (1 + (3 if c > 1 else 2) * sqrt(c))
        if alpha := {"straight": 0.85, "curved": 0.95, "twisted": 1.05}.get(inlet):
            self.v = p.Q / (b * (pi * (2 * R - b) * sin(radians(25)) - 8 * 0.008 * p.D))
            self.alpha, self.uo = alpha, self.v * cos(radians(25)) * (R - b / 2) / (R * alpha)
        else:
            inner = sqrt(1 - (1 - beta**2) * (2 * beta - beta**2) / (1 + c))
            self.v, self.alpha = p.v, (1 - sqrt(1 + (beta**2 - 2 * beta) * inner)) / beta
            self.uo = p.v * (R - b / 2) / (R * self.alpha)
        end = max(rb, ri)
        hc = (p.H - p.h) * (R - end) / (R - rb)
        self.A = pi * (R**2 - ri**2) + pi * p.D * p.h + pi * p.De * p.S + pi * (R + end) * sqrt(hc**2 + (R - end) ** 2)
        if inlet == "scroll":
            Rin = R + b / 2
            self.uo = p.v * (Rin / R) / (1 + self.lam * pi * Rin * (p.a + b) * p.v * sqrt(Rin / R) / (2 * p.Q))
            self.A -= pi * R * p.a
        self.Ls, self.uf = p.h + hc - p.S, self.u(ri, self.A, p.Q)

    def u(self, r, A, q):
        return self.uo * (self.p.R / r) / (1 + self.lam * A * self.uo * sqrt(self.p.R / r) / (2 * q))

    def euler_number(self):
        p = self.p
        return (self.lam * self.A * (self.uo * self.uf) ** 1.5 / (0.9 * p.Q) + Z(self.uf / p.vx) * p.vx**2) / self.v**2

    def loading_limit(self, dm):
        p, R, Q, c = self.p, self.p.R, self.p.Q, self.p.c
        re, r2 = R - self.alpha * p.b / 2, (R + p.rb) / 2
        As = pi * p.D * p.h + pi * (R + r2) * sqrt((R - r2) ** 2 + ((p.H - p.h) / 2) ** 2)
        z = self.u(re, pi * R * p.a, 0.9 * Q) * self.u(r2, As, 0.9 * Q) / sqrt(re * r2)
        if c < 2.2e-5:
            k = 0.81
        elif c < 0.015:
            k = 0.15 + 0.66 * exp(-(((c - 2.2e-5) / (0.015 - 2.2e-5)) ** 0.6))
        elif c < 0.1:
            k = 0.15 + 0.66 * exp(-((0.085 / (0.1 - c)) ** 0.1) * (c / 0.015) ** 0.6)
        else:
            k = 0.15
        return 0.025 * sqrt(18 * p.mu * 0.45 * Q / (As * p.drho * z)) / dm * (10 * c) ** k

    def efficiency(self, d, dm):
        def T(y):
            return (1 + sin(pi / 2 * min(max(log(y) / log(3), -1), 1))) / 2

        p, cL = self.p, self.loading_limit(dm)
        n = log(self.uf / self.uo) / log(p.R / p.ri)
        s = 0.0497 + 0.0684 * n + 0.0949 * n**2
        d1 = sqrt(18 * p.mu * 0.9 * p.Q / (p.drho * self.uf**2 * 2 * pi * self.Ls))
        d2 = sqrt(18 * p.mu * s * p.Q / (p.drho * (2 * self.uf / 3) ** 2 * 2 * pi * p.S))
        return 1 - (1 - s) * min(1, cL / p.c) * (1 - T(d / d1)) - s * min(1, 6 * cL / p.c) * (1 - T(d / d2))
