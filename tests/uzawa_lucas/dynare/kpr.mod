// The real business cycle model of King, Plosser and Rebelo (1988), per unit of the trend.
// Variables are logarithms. k is chosen this quarter, so production uses k(-1).
// The targets come from the command line: dynare kpr -Dset_hours=0.24 ...

var k z y c i n l hh;
varexo e;
parameters alpha delta_k gamma rho a_m beta omega g;

alpha = @{set_alpha}; delta_k = @{set_delta_k}; gamma = @{set_gamma}; rho = @{set_rho}; a_m = @{set_a_m};
g = @{set_growth};

// Calibration from the targets. Dynare's steady command checks it against the model.
n0 = @{set_hours}; r0 = @{set_interest};
k0 = n0*((r0+delta_k)/(alpha*a_m))^(1/(alpha-1));
y0 = a_m*k0^alpha*n0^(1-alpha);
c0 = y0-(@{set_growth}+delta_k)*k0;
omega = 1/(1+(1-alpha)*y0*(1-n0)/(n0*c0));
beta = (1+g)^(1-omega*(1-gamma))/(1+r0);

model;
(1-omega)/omega*exp(c)/exp(l) = (1-alpha)*a_m*exp(z)*exp(k(-1)-n)^alpha;
exp(l)+exp(n) = 1;
exp(hh) = 1+g;
(1+g)*exp(k) = exp(y)+(1-delta_k)*exp(k(-1))-exp(c);
1 = beta*((1+g)*exp(c(+1)-c))^(omega*(1-gamma)-1)*exp(l(+1)-l)^((1-omega)*(1-gamma))
  *(alpha*a_m*exp(z(+1))*exp(k-n(+1))^(alpha-1)+1-delta_k);
z = rho*z(-1)+e;
exp(y) = a_m*exp(z)*exp(k(-1))^alpha*exp(n)^(1-alpha);
exp(i) = exp(y)-exp(c);
end;

initval;
k = log(k0); z = 0; y = log(y0); c = log(c0); i = log(y0-c0);
n = log(n0); l = log(1-n0); hh = log(1+g);
end;
steady;

shocks;
var e; stderr 0.007;
end;
stoch_simul(order=1, irf=0, nomoments, noprint, nograph);
