% The barber shaves all those who do not shave themselves.
man(barber).
man(mayor).
shaves(barber,X) :- man(X), not shaves(X,X).

% $ ./aspcount corpus/tutorial/odd-loop.lp
% Answer sets: 0
