<cheproo>
<chemicalsystem><database name="dilute"/><mineral name="Calcite"/><gas name="CO2(g)"/>
</chemicalsystem>
<water id="1"><species name="H+" icon="ph" ctot="7"/><species name="Na+" ctot="0.02"/><species name="Cl-" icon="chgbal"/><species name="Ca+2" ctot="2e-3"/><species name="HCO3-" ctot="4e-3"/>
</water>
<set id="1" type="gas" volume="0.1 L/kgw"><species name="CO2(g)" pressure="40"/>
</set>
<transport length="1" cells="4" porosity="0.3" velocity="0.1 m/d" dispersivity="0.2" time="4 d" dt="0.25 d"><zone water="1" gases="1"/><inflow water="1"/>
</transport>
</cheproo>
