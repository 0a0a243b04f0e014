<!-- The problem that saved nodes-1.xml and column-1.xml. Like them, it never changes. -->
<cheproo name="Stored states">
  <chemicalsystem>
    <phases>
      <phase name="solution" type="aqueous" model="davies">
        <species name="H2O"/>
        <species name="Na+"><property name="charge" value="1"/></species>
        <species name="K+"><property name="charge" value="1"/></species>
        <species name="Cl-"><property name="charge" value="-1"/></species>
        <species name="SiO2"/>
        <species name="N2"/>
      </phase>
      <phase name="Quartz" type="mineral"><species name="Quartz"><property name="molvol" value="22.7"/></species></phase>
      <phase name="Salt" type="mineral"><species name="Salt"><property name="molvol" value="37.5"/></species></phase>
      <phase name="air" type="gas"><species name="N2(g)"/></phase>
    </phases>
    <surfaces>
      <surface name="X" model="cexch">
        <site>
          <species name="NaX" type="primary"><property name="chargecexch" value="1"/></species>
          <species name="KX"><property name="chargecexch" value="1"/></species>
        </site>
      </surface>
    </surfaces>
    <reactions>
      <reaction name="KX">
        <logk temp="25" value="-0.7"/>
        <stoichiometry>
          <species name="K+" coeff="1"/> <species name="NaX" coeff="1"/> <species name="Na+" coeff="-1"/>
        </stoichiometry>
      </reaction>
      <reaction name="Salt">
        <logk temp="25" value="-4"/>
        <stoichiometry><species name="K+" coeff="1"/> <species name="Cl-" coeff="1"/></stoichiometry>
      </reaction>
      <reaction name="N2(g)">
        <logk temp="25" value="-3.2"/>
        <stoichiometry><species name="N2" coeff="1"/></stoichiometry>
      </reaction>
      <reaction name="Quartz">
        <logk temp="25" value="-4"/>
        <stoichiometry><species name="SiO2" coeff="1"/></stoichiometry>
        <reactionratelaw type="lasaga"><term type="catalyst" attr1="1e-9" attr2="1" attr3="1"/></reactionratelaw>
      </reaction>
    </reactions>
  </chemicalsystem>
  <waters>
    <water id="1">
      <species name="Na+" ctot="5e-3"/> <species name="K+" ctot="1e-4"/> <species name="Cl-" ctot="5.1e-3"/>
      <species name="SiO2" ctot="1e-6"/> <species name="N2" ctot="1e-4"/>
    </water>
    <water id="2">
      <species name="Na+" ctot="1e-3"/> <species name="K+" ctot="1e-2"/> <species name="Cl-" ctot="1.1e-2"/>
      <species name="SiO2" ctot="5e-5"/> <species name="N2" ctot="6e-4"/>
    </water>
  </waters>
  <sets>
    <set id="1" type="mineral">
      <species name="Salt" conc="0.05 mol/kgw"/>
      <species name="Quartz" conc="1 mol/kgw" area="1 m2/kgw"/>
    </set>
    <set id="1" type="surface"><surface name="X"><site txoh="3"/></surface></set>
    <set id="1" type="gas" volume="0.05"><species name="N2(g)" pressure="1"/></set>
  </sets>
  <transport length="1 m" cells="4" porosity="0.3" velocity="1 m/d" dispersivity="0.2 m" time="1 d" dt="0.1 d">
    <zone water="2" minerals="1" surfaces="1" gases="1"/>
    <inflow water="1"/>
  </transport>
</cheproo>
