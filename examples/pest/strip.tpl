ptf ~
t_near   ~ t_near           ~
t_far    ~ t_far            ~
recharge ~ recharge         ~
stage    ~ stage            ~
