% A pizza has one or two toppings, and never ham with pineapple.
topping(ham; olives; pineapple).
1 { on(T) : topping(T) } 2.
:- on(ham), on(pineapple).
lavish :- #count { T : on(T) } >= 2.
#show on/1.
#show lavish/0.

% $ ./aspcount corpus/tutorial/choice.lp
% Answer sets: 5
