1 { go(bus; bike; car; foot) } 2.
:~ go(car). [3@2]
:~ go(bus). [1@1]
:~ not go(bus), not go(car). [1@1, slow]
#show go/1.
