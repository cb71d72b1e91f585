{ rain; wind }.
storm :- rain, wind.
