// The Uzawa-Lucas model of Restrepo-Ochoa and Vazquez (2004), eqs (A.7)-(A.12).
// Variables are logarithms. k is chosen this quarter, so the paper's k(t) is k(-1).
// The targets come from the command line: dynare eg -Dset_hours=0.24 ...

var k z y c i n l hh phi;
varexo e;
parameters alpha theta delta_k delta_h gamma rho a_m a_h beta omega a;

alpha = @{set_alpha}; theta = @{set_theta}; delta_k = @{set_delta_k}; delta_h = @{set_delta_h};
gamma = @{set_gamma}; rho = @{set_rho}; a_m = @{set_a_m};
a = (1-theta)*alpha/(theta*(1-alpha));

// Calibration from the targets. Dynare's steady command checks it against the model.
n0 = @{set_hours}; g0 = @{set_growth}; r0 = @{set_interest};
school0 = (1-theta)*(g0+delta_h)/(r0+delta_h);
l0 = 1-n0-school0;
phi0 = a*n0/(school0+a*n0);
k0 = n0/phi0*((r0+delta_k)/(alpha*a_m))^(1/(alpha-1));
y0 = a_m*(phi0*k0)^alpha*n0^(1-alpha);
c0 = y0-(g0+delta_k)*k0;
a_h = (g0+delta_h)/(((1-phi0)*k0)^theta*school0^(1-theta));
beta = (1+g0)^gamma/(1+r0);
omega = 1/(1+(1-alpha)*y0*l0/(n0*c0));

model;
// (A.7)
exp(c)*(1-omega)*exp(n)^alpha = omega*a_m*(1-alpha)*exp(phi+k(-1))^alpha*exp(l+z);
// (A.8)
exp(phi) = a*exp(n)/(1-exp(l)-exp(n)+a*exp(n));
// (A.9)
exp(hh) = a_h*((1-exp(phi))*exp(k(-1)))^theta*(1-exp(l)-exp(n))^(1-theta)+1-delta_h;
// (A.10)
exp(hh+k) = a_m*exp(phi+k(-1))^alpha*exp(n)^(1-alpha)*exp(z)+(1-delta_k)*exp(k(-1))-exp(c);
// (A.11)
exp(c)^(omega*(1-gamma)-1)*exp(l)^((1-omega)*(1-gamma))
  = beta*exp(hh)^(-gamma)*exp(c(+1))^(omega*(1-gamma)-1)*exp(l(+1))^((1-omega)*(1-gamma))
  *(a_m*alpha*exp(z(+1))*exp(phi(+1)+k)^(alpha-1)*exp(n(+1))^(1-alpha)+1-delta_k);
// (A.12)
exp(c)^(omega*(1-gamma))*exp(l)^((1-omega)*(1-gamma)-1)
  /(((1-exp(phi))*exp(k(-1)))^theta*(1-exp(l)-exp(n))^(-theta))
  = beta*exp(hh)^(-gamma)*exp(c(+1))^(omega*(1-gamma))*exp(l(+1))^((1-omega)*(1-gamma)-1)
  /(((1-exp(phi(+1)))*exp(k))^theta*(1-exp(l(+1))-exp(n(+1)))^(-theta))
  *(a_h*(1-theta)*((1-exp(phi(+1)))*exp(k))^theta*(1-exp(l(+1))-exp(n(+1)))^(-theta)+1-delta_h);
z = rho*z(-1)+e;
exp(y) = a_m*exp(phi+k(-1))^alpha*exp(n)^(1-alpha)*exp(z);
exp(i) = exp(y)-exp(c);
end;

initval;
k = log(k0); z = 0; y = log(y0); c = log(c0); i = log(y0-c0);
n = log(n0); l = log(l0); hh = log(1+g0); phi = log(phi0);
end;
steady;

shocks;
var e; stderr 0.007;
end;
stoch_simul(order=1, irf=0, nomoments, noprint, nograph);
