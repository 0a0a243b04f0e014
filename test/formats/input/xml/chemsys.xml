<chemicalsystem name="small" type="retraso" temp="25" components="sv" isoterm="yes">
  <phases>
    <phase name="water" type="aqueous" model="dhext">
      <species name="h2o"><property name="charge" value="0"/><property name="ionsize" value="0"/></species>
      <species name="h+"><property name="charge" value="1"/><property name="ionsize" value="9"/></species>
      <species name="oh-"><property name="charge" value="-1"/><property name="ionsize" value="3.5"/></species>
      <species name="na+"><property name="charge" value="1"/><property name="ionsize" value="4"/></species>
      <species name="cl-"><property name="charge" value="-1"/><property name="ionsize" value="3"/></species>
      <species name="ca+2"><property name="charge" value="2"/><property name="ionsize" value="6"/></species>
      <species name="sr+2"><property name="charge" value="2"/><property name="ionsize" value="5"/></species>
      <species name="hco3-"><property name="charge" value="-1"/><property name="alkalinity" value="1"/><property name="ionsize" value="4"/></species>
    </phase>
    <phase name="carbonate" type="mineral" a0="1.2">
      <species name="calcite"><property name="molvol" value="36.9"/></species>
      <species name="strontianite"><property name="molvol" value="39"/></species>
    </phase>
    <phase type="min"><species name="halite"><property name="molvol" value="27"/></species></phase>
    <phase type="gas">
      <species name="co2(g)">
        <property name="tcrit" value="304.2"/><property name="pcrit" value="72.9"/><property name="acentric" value="0.225"/>
      </species>
    </phase>
  </phases>
  <surfaces>
    <surface name="clay" model="cexch">
      <site>
        <species name="nax" type="primary"><property name="chargecexch" value="1"/></species>
        <species name="cax2"><property name="chargecexch" value="2"/></species>
      </site>
    </surface>
    <surface name="oxide" model="cc">
      <property name="incap" value="1"/>
      <site name="weak">
        <species name="soh" type="primary"/>
        <species name="so-"><property name="charge" value="-1"/></species>
      </site>
    </surface>
  </surfaces>
  <reactions>
    <reaction name="oh-" type="equlibrium">
      <logk temp="0" value="14.94"/><logk temp="25" value="14"/><logk temp="60" value="13.02"/>
      <stoichiometry><species name="h2o" coeff="1"/><species name="h+" coeff="-1"/></stoichiometry>
    </reaction>
    <reaction name="calcite" type="equlibrium">
      <logk temp="25" value="1.85"/>
      <stoichiometry><species name="ca+2" coeff="1"/><species name="hco3-" coeff="1"/><species name="h+" coeff="-1"/></stoichiometry>
    </reaction>
    <reaction name="strontianite" type="equlibrium">
      <logk series="1.06 0 0"/>
      <stoichiometry><species name="sr+2" coeff="1"/><species name="hco3-" coeff="1"/><species name="h+" coeff="-1"/></stoichiometry>
    </reaction>
    <reaction name="co2(g)" type="equlibrium">
      <logk temp="25" value="-7.82"/>
      <stoichiometry><species name="h+" coeff="1"/><species name="hco3-" coeff="1"/><species name="h2o" coeff="-1"/></stoichiometry>
    </reaction>
    <reaction name="cax2" type="equlibrium">
      <logk temp="25" value="-0.8"/>
      <stoichiometry><species name="nax" coeff="2"/><species name="na+" coeff="-2"/><species name="ca+2" coeff="1"/></stoichiometry>
    </reaction>
    <reaction name="so-" type="equlibrium">
      <logk temp="25" value="9"/>
      <stoichiometry><species name="soh" coeff="1"/><species name="h+" coeff="-1"/></stoichiometry>
    </reaction>
    <reaction name="halite" type="kinetic">
      <logk temp="25" value="1.57"/>
      <stoichiometry><species name="na+" coeff="1"/><species name="cl-" coeff="1"/></stoichiometry>
      <reactionratelaw type="lasaga" ea="10 kcal/mol" attr1="1.1">
        <term type="catalyst" attr1="1e-6" attr2="1" attr3="1"><species name="h+" attr1="0.1"/></term>
      </reactionratelaw>
    </reaction>
    <reaction name="uptake" type="kinetic">
      <stoichiometry><species name="sr+2" coeff="-1"/><species name="cl-" coeff="-2"/></stoichiometry>
      <reactionratelaw type="monod" attr1="8.64e-6 mol/kgw/d" tref="none">
        <term type="monod"><species name="sr+2" attr1="1e-4"/><species name="cl-" attr1="1e-4"/></term>
        <term type="inhibitor"><species name="ca+2" attr1="5 mmol/kgw"/><species name="na+" attr1="0"/></term>
      </reactionratelaw>
    </reaction>
  </reactions>
</chemicalsystem>
