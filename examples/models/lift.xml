<?xml version="1.0" encoding="utf-8"?>
<nta>
	<declaration>// Three carts share a goods lift, which serves them in the order of their calls.
const int CARTS = 3;
typedef int[0, CARTS - 1] cart_t;

chan call[CARTS], arrived;
urgent chan board[CARTS];</declaration>
	<template>
		<name>Cart</name>
		<parameter>const cart_t id</parameter>
		<declaration>clock waited;</declaration>
		<location id="id0" x="0" y="0"><name>Away</name></location>
		<location id="id1" x="200" y="0"><name>Waiting</name></location>
		<location id="id2" x="100" y="100"><name>Riding</name></location>
		<init ref="id0"/>
		<transition>
			<source ref="id0"/><target ref="id1"/>
			<label kind="synchronisation">call[id]!</label>
			<label kind="assignment">waited = 0</label>
		</transition>
		<transition>
			<source ref="id1"/><target ref="id2"/>
			<label kind="synchronisation">board[id]?</label>
		</transition>
		<transition>
			<source ref="id2"/><target ref="id0"/>
			<label kind="synchronisation">arrived?</label>
		</transition>
	</template>
	<template>
		<name>Lift</name>
		<declaration>clock trip;
cart_t queue[CARTS];
int[0, CARTS] length;

void enqueue(cart_t cart) {
    queue[length++] = cart;
}

void dequeue() {
    for (i : int[1, CARTS - 1]) queue[i - 1] = queue[i];
    queue[CARTS - 1] = 0;
    length--;
}</declaration>
		<location id="id3" x="0" y="0"><name>Idle</name></location>
		<location id="id4" x="240" y="0">
			<name>Moving</name>
			<label kind="invariant">trip &lt;= 6</label>
		</location>
		<init ref="id3"/>
		<transition>
			<source ref="id3"/><target ref="id3"/>
			<label kind="select">c : cart_t</label>
			<label kind="synchronisation">call[c]?</label>
			<label kind="assignment">enqueue(c)</label>
			<nail x="30" y="70"/><nail x="-30" y="70"/>
		</transition>
		<transition>
			<source ref="id3"/><target ref="id4"/>
			<label kind="guard">length &gt; 0</label>
			<label kind="synchronisation">board[queue[0]]!</label>
			<label kind="assignment">dequeue(), trip = 0</label>
			<nail x="60" y="-20"/><nail x="180" y="-20"/>
		</transition>
		<transition>
			<source ref="id4"/><target ref="id4"/>
			<label kind="select">c : cart_t</label>
			<label kind="synchronisation">call[c]?</label>
			<label kind="assignment">enqueue(c)</label>
			<nail x="270" y="70"/><nail x="210" y="70"/>
		</transition>
		<transition>
			<source ref="id4"/><target ref="id3"/>
			<label kind="guard">trip &gt;= 4</label>
			<label kind="synchronisation">arrived!</label>
			<nail x="180" y="20"/><nail x="60" y="20"/>
		</transition>
	</template>
	<system>system Cart, Lift;</system>
	<queries>
		<query>
			<formula>A[] not deadlock</formula>
			<comment>The lift never gets stuck.</comment>
		</query>
		<query>
			<formula>A[] (sum (i : cart_t) Cart(i).Riding) &lt;= 1</formula>
			<comment>It carries one cart at a time.</comment>
		</query>
		<query>
			<formula>Cart(0).Waiting --&gt; Cart(0).Riding</formula>
			<comment>A cart that calls is served.</comment>
		</query>
		<query>
			<formula>sup{Cart(0).Waiting}: Cart(0).waited</formula>
			<comment>The longest wait.</comment>
		</query>
	</queries>
</nta>
