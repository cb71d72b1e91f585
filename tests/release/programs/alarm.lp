0.3::burglary. 0.2::quake.
alarm :- burglary.
alarm :- quake.
{ call } :- alarm.
query(burglary). query(call).
