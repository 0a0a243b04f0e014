<!--
  Fresh water flushes a saline aquifer under the Waddenzee.

  The exchanger gives its cations back one at a time, so four waters leave the column in turn:
    saline   until about 40 years, one pore volume
    Na       until about 370 years; calcite dissolves, and the pH rises to 10
    Mg       until about 860 years
    Ca       the inflowing water, unchanged

  The waters and constants are those of the WAD case in the CHEPROO User's Guide (Bea and others, 2008).
  The chemical system is written out in full, so no database is needed.
-->
<cheproo name="Waddenzee freshening" typesolver="dsa">
  <waters>
    <!-- Rain that has met calcite and soil air. -->
    <water id="1" name="fresh" temp="25">
      <species name="H+" icon="eqmin" constraint="Calcite"/>
      <species name="HCO3-" icon="eqgas" constraint="CO2(g)" ctot="0.01 atm"/>
      <species name="Ca+2" ctot="1.7 mmol/kgw"/>
      <species name="Mg+2" ctot="1e-7"/>
      <species name="Na+" ctot="1e-7"/>
      <species name="Cl-" ctot="2e-7"/>
    </water>
    <water id="2" name="saline" temp="25">
      <species name="H+" icon="ph" ctot="8.093"/>
      <species name="HCO3-" icon="eqmin" constraint="Calcite"/>
      <species name="Ca+2" ctot="9.51 mmol/kgw"/>
      <species name="Mg+2" ctot="47.5 mmol/kgw"/>
      <species name="Na+" ctot="479 mmol/kgw"/>
      <species name="Cl-" ctot="566 mmol/kgw"/>
    </water>
  </waters>

  <sets>
    <set id="1" type="mineral">
      <!-- Half of the aquifer's volume. -->
      <species name="Calcite" conc="0.5" unitconc="m3"/>
    </set>
    <set id="1" type="surface">
      <!-- Equivalents per m³ of aquifer. -->
      <surface name="X"><site txoh="30.3"/></surface>
    </set>
  </sets>

  <transport length="20 m" cells="100" porosity="0.3" velocity="0.5 m/yr" dispersivity="0.4 m"
             time="1400 yr" profiles="20 yr, 100 yr, 200 yr, 300 yr, 500 yr, 700 yr, 1000 yr">
    <zone water="2" minerals="1" surfaces="1"/>
    <inflow water="1"/>
  </transport>

  <chemicalsystem type="retraso">
    <phases>
      <phase name="solution" type="aqueous" model="dhext">
        <species name="H2O"/>
        <species name="H+"><property name="charge" value="1"/><property name="ionsize" value="9"/></species>
        <species name="OH-"><property name="charge" value="-1"/><property name="ionsize" value="4"/></species>
        <species name="Na+"><property name="charge" value="1"/><property name="ionsize" value="4"/></species>
        <species name="Mg+2"><property name="charge" value="2"/><property name="ionsize" value="8"/></species>
        <species name="Ca+2"><property name="charge" value="2"/><property name="ionsize" value="6"/></species>
        <species name="Cl-"><property name="charge" value="-1"/><property name="ionsize" value="3"/></species>
        <species name="HCO3-"><property name="charge" value="-1"/><property name="ionsize" value="4"/></species>
        <species name="CO3-2"><property name="charge" value="-2"/><property name="ionsize" value="5"/></species>
        <species name="CO2"/>
      </phase>
      <phase name="Calcite" type="mineral">
        <species name="Calcite"><property name="molvol" value="36.934"/></species>
      </phase>
      <phase name="soil air" type="gas">
        <species name="CO2(g)"/>
      </phase>
    </phases>
    <surfaces>
      <surface name="X" model="cexch">
        <site>
          <species name="CaX2" type="primary"><property name="chargecexch" value="2"/></species>
          <species name="MgX2"><property name="chargecexch" value="2"/></species>
          <species name="NaX"><property name="chargecexch" value="1"/></species>
        </site>
      </surface>
    </surfaces>
    <!-- Each reaction says what one mole of its species falls apart into. -->
    <reactions>
      <reaction name="OH-">
        <logk temp="25" value="13.998"/>
        <stoichiometry>
          <species name="H2O" coeff="1"/> <species name="H+" coeff="-1"/>
        </stoichiometry>
      </reaction>
      <reaction name="CO3-2">
        <logk temp="25" value="10.329"/>
        <stoichiometry>
          <species name="HCO3-" coeff="1"/> <species name="H+" coeff="-1"/>
        </stoichiometry>
      </reaction>
      <reaction name="CO2">
        <logk temp="25" value="-6.3447"/>
        <stoichiometry>
          <species name="HCO3-" coeff="1"/> <species name="H+" coeff="1"/>
          <species name="H2O" coeff="-1"/>
        </stoichiometry>
      </reaction>
      <reaction name="CO2(g)">
        <logk temp="25" value="-7.8136"/>
        <stoichiometry>
          <species name="HCO3-" coeff="1"/> <species name="H+" coeff="1"/>
          <species name="H2O" coeff="-1"/>
        </stoichiometry>
      </reaction>
      <reaction name="Calcite">
        <logk temp="25" value="1.849"/>
        <stoichiometry>
          <species name="Ca+2" coeff="1"/> <species name="HCO3-" coeff="1"/>
          <species name="H+" coeff="-1"/>
        </stoichiometry>
      </reaction>
      <reaction name="NaX">
        <logk temp="25" value="0.39794"/>
        <stoichiometry>
          <species name="Na+" coeff="1"/> <species name="CaX2" coeff="0.5"/>
          <species name="Ca+2" coeff="-0.5"/>
        </stoichiometry>
      </reaction>
      <reaction name="MgX2">
        <logk temp="25" value="0.19382"/>
        <stoichiometry>
          <species name="Mg+2" coeff="1"/> <species name="CaX2" coeff="1"/>
          <species name="Ca+2" coeff="-1"/>
        </stoichiometry>
      </reaction>
    </reactions>
  </chemicalsystem>
</cheproo>
