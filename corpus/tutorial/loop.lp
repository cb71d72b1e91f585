% Fire makes heat and heat makes fire, but something has to start it.
fire :- heat, fuel.
heat :- fire.
heat :- spark.
fuel.
spark :- not rain.
rain :- not spark.

% $ ./aspcount corpus/tutorial/loop.lp
% Answer sets: 2
