<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- The translations are model-made. Corrections are welcome; run bin/translations after an edit. -->
<TS version="2.1" language="de" sourcelanguage="en">
  <context>
    <name>clutchcad</name>
    <message>
      <source>A picture of each type code in index.html</source>
      <translation>Ein Bild jedes Typs in index.html</translation>
    </message>
    <message>
      <source>Add</source>
      <translation>Hinzufügen</translation>
    </message>
    <message>
      <source>Add counterparts</source>
      <translation>Gegenstücke hinzufügen</translation>
    </message>
    <message>
      <source>Add shaft, hub or screws…</source>
      <translation>Welle, Nabe oder Schrauben hinzufügen…</translation>
    </message>
    <message>
      <source>Add the counterparts of the selected part</source>
      <translation>Die Gegenstücke des ausgewählten Teils hinzufügen</translation>
    </message>
    <message>
      <source>Add…</source>
      <translation>Hinzufügen…</translation>
    </message>
    <message>
      <source>All that is shown</source>
      <translation>Alles Sichtbare</translation>
    </message>
    <message>
      <source>And</source>
      <translation>Und</translation>
    </message>
    <message>
      <source>Assumed</source>
      <translation>Angenommen</translation>
    </message>
    <message>
      <source>Basis</source>
      <translation>Grundlage</translation>
    </message>
    <message>
      <source>Between</source>
      <translation>Zwischen</translation>
    </message>
    <message>
      <source>Browse…</source>
      <translation>Durchsuchen…</translation>
    </message>
    <message>
      <source>Building…</source>
      <translation>Wird erzeugt…</translation>
    </message>
    <message>
      <source>CSV, XLSX, XLS, ODS or text</source>
      <translation>CSV, XLSX, XLS, ODS oder Text</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Abbrechen</translation>
    </message>
    <message>
      <source>Cancelled. Nothing is left installed.</source>
      <translation>Abgebrochen. Es bleibt nichts installiert.</translation>
    </message>
    <message>
      <source>Cannot start: {0}</source>
      <translation>Start nicht möglich: {0}</translation>
    </message>
    <message>
      <source>Catalogue</source>
      <translation>Katalog</translation>
    </message>
    <message>
      <source>Catalogue files</source>
      <translation>Katalogdateien</translation>
    </message>
    <message>
      <source>Change</source>
      <translation>Ändern</translation>
    </message>
    <message>
      <source>Change the part…</source>
      <translation>Teil ändern…</translation>
    </message>
    <message>
      <source>Change the selected parts to the next larger size</source>
      <translation>Die ausgewählten Teile auf die nächstgrößere Baugröße ändern</translation>
    </message>
    <message>
      <source>Change the selected parts to the next smaller size</source>
      <translation>Die ausgewählten Teile auf die nächstkleinere Baugröße ändern</translation>
    </message>
    <message>
      <source>Change {0}</source>
      <translation>{0} ändern</translation>
    </message>
    <message>
      <source>Check</source>
      <translation>Prüfen</translation>
    </message>
    <message>
      <source>Check clearance</source>
      <translation>Freiraum prüfen</translation>
    </message>
    <message>
      <source>Check clearance…</source>
      <translation>Freiraum prüfen…</translation>
    </message>
    <message>
      <source>Check the mounting faces for bolt holes and a spigot</source>
      <translation>Anschraubflächen auf Bohrungen und Zentrierung prüfen</translation>
    </message>
    <message>
      <source>Check the parts against the selection or the whole document</source>
      <translation>Die Teile gegen die Auswahl oder das ganze Dokument prüfen</translation>
    </message>
    <message>
      <source>Checking {0} bodies…</source>
      <translation>{0} Körper werden geprüft…</translation>
    </message>
    <message>
      <source>Choose a part. Each selected circular edge gets one</source>
      <translation>Ein Teil wählen. Jede ausgewählte Kreiskante erhält eines</translation>
    </message>
    <message>
      <source>Choose a type code, or paste an order line.</source>
      <translation>Wählen Sie einen Typ, oder fügen Sie eine Bestellzeile ein.</translation>
    </message>
    <message>
      <source>Choose another type or variant for the selected part</source>
      <translation>Einen anderen Typ oder eine andere Variante für das ausgewählte Teil wählen</translation>
    </message>
    <message>
      <source>Clearance (mm)</source>
      <translation>Mindestabstand (mm)</translation>
    </message>
    <message>
      <source>Click a row, or its mark in the 3D view, to select its pair.</source>
      <translation>Klicken Sie auf eine Zeile oder ihre Marke in der 3D-Ansicht, um das Paar auszuwählen.</translation>
    </message>
    <message>
      <source>Code</source>
      <translation>Typ</translation>
    </message>
    <message>
      <source>Confirm a guess</source>
      <translation>Annahme bestätigen</translation>
    </message>
    <message>
      <source>Created if missing</source>
      <translation>Wird bei Bedarf angelegt</translation>
    </message>
    <message>
      <source>Criteria</source>
      <translation>Kriterien</translation>
    </message>
    <message>
      <source>Criterion</source>
      <translation>Kriterium</translation>
    </message>
    <message>
      <source>Cut the holes and the spigot's seat into the selected body, or the one that the part sits on</source>
      <translation>Bohrungen und Zentriersitz in den ausgewählten Körper schneiden, oder in den, auf dem das Teil sitzt</translation>
    </message>
    <message>
      <source>Cut the mounting holes</source>
      <translation>Befestigungsbohrungen schneiden</translation>
    </message>
    <message>
      <source>Data, in mm</source>
      <translation>Daten, in mm</translation>
    </message>
    <message>
      <source>Description</source>
      <translation>Beschreibung</translation>
    </message>
    <message>
      <source>Designs rated alike</source>
      <translation>Bauformen mit gleichen Kennwerten</translation>
    </message>
    <message>
      <source>Detail</source>
      <translation>Detailgrad</translation>
    </message>
    <message>
      <source>Dimension</source>
      <translation>Maß</translation>
    </message>
    <message>
      <source>Electromagnetic clutches and brakes, from their order codes</source>
      <translation>Elektromagnetische Kupplungen und Bremsen, aus ihrer Bestellbezeichnung</translation>
    </message>
    <message>
      <source>Every variant that changes the shape</source>
      <translation>Jede Variante, die die Form ändert</translation>
    </message>
    <message>
      <source>Export</source>
      <translation>Exportieren</translation>
    </message>
    <message>
      <source>Export a library</source>
      <translation>Bibliothek exportieren</translation>
    </message>
    <message>
      <source>Export a library…</source>
      <translation>Bibliothek exportieren…</translation>
    </message>
    <message>
      <source>Exporting…</source>
      <translation>Wird exportiert…</translation>
    </message>
    <message>
      <source>Fill in: {0}. A value may include its unit, such as 150 ms.</source>
      <translation>Bitte ausfüllen: {0}. Ein Wert darf seine Einheit enthalten, etwa 150 ms.</translation>
    </message>
    <message>
      <source>Finding</source>
      <translation>Befund</translation>
    </message>
    <message>
      <source>Fits {0}</source>
      <translation>Passt zu {0}</translation>
    </message>
    <message>
      <source>Folder</source>
      <translation>Ordner</translation>
    </message>
    <message>
      <source>Formats</source>
      <translation>Formate</translation>
    </message>
    <message>
      <source>From a duty</source>
      <translation>Nach Lastfall</translation>
    </message>
    <message>
      <source>Generator</source>
      <translation>Generator</translation>
    </message>
    <message>
      <source>Governs</source>
      <translation>Maßgebend</translation>
    </message>
    <message>
      <source>Holes for {0}</source>
      <translation>Bohrungen für {0}</translation>
    </message>
    <message>
      <source>Hub</source>
      <translation>Nabe</translation>
    </message>
    <message>
      <source>Insert</source>
      <translation>Einfügen</translation>
    </message>
    <message>
      <source>Insert a clutch or brake</source>
      <translation>Kupplung oder Bremse einfügen</translation>
    </message>
    <message>
      <source>Insert a clutch or brake…</source>
      <translation>Kupplung oder Bremse einfügen…</translation>
    </message>
    <message>
      <source>Install ({0} MB)</source>
      <translation>Installieren ({0} MB)</translation>
    </message>
    <message>
      <source>Install fetches these from the Python Package Index, with what they depend on: {0}.</source>
      <translation>Die Installation holt diese Pakete samt ihren Abhängigkeiten aus dem Python Package Index: {0}.</translation>
    </message>
    <message>
      <source>Install the libraries that build the shapes</source>
      <translation>Die Bibliotheken installieren, die die Formen erzeugen</translation>
    </message>
    <message>
      <source>Installing…</source>
      <translation>Wird installiert…</translation>
    </message>
    <message>
      <source>Interface</source>
      <translation>Anschluss</translation>
    </message>
    <message>
      <source>Interfaces</source>
      <translation>Anschlüsse</translation>
    </message>
    <message>
      <source>Its part is gone, so it no longer follows.</source>
      <translation>Das zugehörige Teil fehlt; das Objekt folgt ihm nicht mehr.</translation>
    </message>
    <message>
      <source>Labels of bodies that do not rotate, such as Frame; Bearing*</source>
      <translation>Bezeichnungen ruhender Körper, etwa Gestell; Lager*</translation>
    </message>
    <message>
      <source>Labels of bodies that rotate with what they touch</source>
      <translation>Bezeichnungen von Körpern, die mit dem umlaufen, was sie berühren</translation>
    </message>
    <message>
      <source>Limit</source>
      <translation>Grenze</translation>
    </message>
    <message>
      <source>Margin</source>
      <translation>Reserve</translation>
    </message>
    <message>
      <source>Margin for assumed shapes (mm)</source>
      <translation>Zuschlag für angenommene Formen (mm)</translation>
    </message>
    <message>
      <source>Mark</source>
      <translation>Marke</translation>
    </message>
    <message>
      <source>Mass</source>
      <translation>Masse</translation>
    </message>
    <message>
      <source>Meaning</source>
      <translation>Bedeutung</translation>
    </message>
    <message>
      <source>NAME = VALUE; NAME = VALUE</source>
      <translation>NAME = WERT; NAME = WERT</translation>
    </message>
    <message>
      <source>Next size</source>
      <translation>Nächstgrößere Baugröße</translation>
    </message>
    <message>
      <source>No mounting face of the part touches this body, so nothing is cut.</source>
      <translation>Keine Anschraubfläche des Teils berührt diesen Körper; es wird nichts geschnitten.</translation>
    </message>
    <message>
      <source>None is recorded</source>
      <translation>Keines ist eingetragen</translation>
    </message>
    <message>
      <source>Notes</source>
      <translation>Hinweise</translation>
    </message>
    <message>
      <source>On each of {0} edges</source>
      <translation>Auf jeder der {0} Kanten</translation>
    </message>
    <message>
      <source>On the {0} edge</source>
      <translation>Auf der Kante {0}</translation>
    </message>
    <message>
      <source>Only the circular edges of the selection get a part.</source>
      <translation>Nur die Kreiskanten der Auswahl erhalten ein Teil.</translation>
    </message>
    <message>
      <source>Or a parts list</source>
      <translation>Oder eine Stückliste</translation>
    </message>
    <message>
      <source>Plate</source>
      <translation>Platte</translation>
    </message>
    <message>
      <source>Prefixes, patterns or order lines, separated by semicolons; * for all</source>
      <translation>Typanfänge, Muster oder Bestellzeilen, durch Semikolon getrennt; * für alle</translation>
    </message>
    <message>
      <source>Previous size</source>
      <translation>Nächstkleinere Baugröße</translation>
    </message>
    <message>
      <source>Quantity</source>
      <translation>Größe</translation>
    </message>
    <message>
      <source>Rating</source>
      <translation>Kennwert</translation>
    </message>
    <message>
      <source>Ratings</source>
      <translation>Kennwerte</translation>
    </message>
    <message>
      <source>Ratings and notes…</source>
      <translation>Kennwerte und Hinweise…</translation>
    </message>
    <message>
      <source>Required</source>
      <translation>Pflichtfeld</translation>
    </message>
    <message>
      <source>Restart it after no answer for</source>
      <translation>Neustart ohne Antwort nach</translation>
    </message>
    <message>
      <source>Results</source>
      <translation>Ergebnisse</translation>
    </message>
    <message>
      <source>Rotating</source>
      <translation>Umlaufend</translation>
    </message>
    <message>
      <source>Screws</source>
      <translation>Schrauben</translation>
    </message>
    <message>
      <source>Search, or paste an order line</source>
      <translation>Suchen, oder eine Bestellzeile einfügen</translation>
    </message>
    <message>
      <source>Seat of {0}</source>
      <translation>Sitz von {0}</translation>
    </message>
    <message>
      <source>Select a clutch or brake first.</source>
      <translation>Wählen Sie zuerst eine Kupplung oder Bremse aus.</translation>
    </message>
    <message>
      <source>Select a clutch or brake, and the body to cut.</source>
      <translation>Wählen Sie eine Kupplung oder Bremse und den zu schneidenden Körper aus.</translation>
    </message>
    <message>
      <source>Set up clutchcad</source>
      <translation>clutchcad einrichten</translation>
    </message>
    <message>
      <source>Set up the generator…</source>
      <translation>Generator einrichten…</translation>
    </message>
    <message>
      <source>Shaft</source>
      <translation>Welle</translation>
    </message>
    <message>
      <source>Show or hide keep-out spaces</source>
      <translation>Sperrräume ein- oder ausblenden</translation>
    </message>
    <message>
      <source>Size</source>
      <translation>Abmessungen</translation>
    </message>
    <message>
      <source>Starting the generator…</source>
      <translation>Der Generator startet…</translation>
    </message>
    <message>
      <source>Stationary</source>
      <translation>Ruhend</translation>
    </message>
    <message>
      <source>Stop</source>
      <translation>Anhalten</translation>
    </message>
    <message>
      <source>Stopped.</source>
      <translation>Angehalten.</translation>
    </message>
    <message>
      <source>Stopped. The files written so far are complete; export again for the rest.</source>
      <translation>Angehalten. Die bisher geschriebenen Dateien sind vollständig; exportieren Sie erneut für den Rest.</translation>
    </message>
    <message>
      <source>TOML; optional</source>
      <translation>TOML; optional</translation>
    </message>
    <message>
      <source>That is a download of about {0} MB, and takes a few minutes. They take about {1} MB in this folder, and FreeCAD itself is not changed:</source>
      <translation>Der Download umfasst etwa {0} MB und dauert einige Minuten. Die Pakete belegen etwa {1} MB in diesem Ordner; FreeCAD selbst wird nicht verändert:</translation>
    </message>
    <message>
      <source>The drawing agrees with all of these</source>
      <translation>Die Zeichnung bestätigt alle diese Werte</translation>
    </message>
    <message>
      <source>The drawing agrees: {0}</source>
      <translation>Die Zeichnung bestätigt: {0}</translation>
    </message>
    <message>
      <source>The edge that it sat on is gone, so it stays where it is. Choose an edge in its property Seat.</source>
      <translation>Die Kante, auf der das Teil saß, fehlt; es bleibt, wo es ist. Wählen Sie in der Eigenschaft Seat eine Kante.</translation>
    </message>
    <message>
      <source>The generator is ready.</source>
      <translation>Der Generator ist bereit.</translation>
    </message>
    <message>
      <source>The generator is set up. Install it again only if it is damaged.</source>
      <translation>Der Generator ist eingerichtet. Installieren Sie ihn nur neu, wenn er beschädigt ist.</translation>
    </message>
    <message>
      <source>The interface {0} is gone, so {1} now sits on the edge.</source>
      <translation>Der Anschluss {0} entfällt; auf der Kante sitzt jetzt {1}.</translation>
    </message>
    <message>
      <source>The interface {0} is gone; {1} relied on it.</source>
      <translation>Der Anschluss {0} entfällt; {1} bezog sich darauf.</translation>
    </message>
    <message>
      <source>The other way round</source>
      <translation>Umgedreht</translation>
    </message>
    <message>
      <source>The plate's thickness is a guess. Cut the holes, or set Plate Thickness.</source>
      <translation>Die Plattendicke ist geschätzt. Schneiden Sie die Bohrungen, oder setzen Sie Plate Thickness.</translation>
    </message>
    <message>
      <source>The selection</source>
      <translation>Die Auswahl</translation>
    </message>
    <message>
      <source>The selection is no circular edge, so the part goes to the origin.</source>
      <translation>Die Auswahl ist keine Kreiskante; das Teil kommt in den Ursprung.</translation>
    </message>
    <message>
      <source>The set-up failed, and nothing is left installed. Check the connection, and try again.</source>
      <translation>Die Einrichtung ist fehlgeschlagen; es bleibt nichts installiert. Prüfen Sie die Verbindung, und versuchen Sie es erneut.</translation>
    </message>
    <message>
      <source>The shapes come from clutchcad's generator, which needs some libraries of its own.</source>
      <translation>Die Formen kommen vom Generator von clutchcad, der einige eigene Bibliotheken braucht.</translation>
    </message>
    <message>
      <source>The shapes come from the generator, which runs in a Python 3.11 or later outside FreeCAD. Name that Python or its environment, or leave this empty to use the one that was set up or installed.</source>
      <translation>Die Formen kommen vom Generator, der in einem Python ab 3.11 außerhalb von FreeCAD läuft. Nennen Sie dieses Python oder seine Umgebung, oder lassen Sie das Feld leer, um das eingerichtete oder installierte zu verwenden.</translation>
    </message>
    <message>
      <source>The spaces to leave free for what rotates, cables, tools and removal</source>
      <translation>Die Räume, die für umlaufende Teile, Kabel, Werkzeug und Ausbau frei bleiben müssen</translation>
    </message>
    <message>
      <source>They follow the part. Their sizes are in their properties. Nothing is calculated for strength.</source>
      <translation>Sie folgen dem Teil. Ihre Maße stehen in ihren Eigenschaften. Die Festigkeit wird nicht berechnet.</translation>
    </message>
    <message>
      <source>This FreeCAD or this copy of the add-on cannot set it up</source>
      <translation>Dieses FreeCAD oder diese Kopie der Erweiterung kann ihn nicht einrichten</translation>
    </message>
    <message>
      <source>This part has no counterparts.</source>
      <translation>Dieses Teil hat keine Gegenstücke.</translation>
    </message>
    <message>
      <source>Torque</source>
      <translation>Drehmoment</translation>
    </message>
    <message>
      <source>Type codes</source>
      <translation>Typen</translation>
    </message>
    <message>
      <source>Value</source>
      <translation>Wert</translation>
    </message>
    <message>
      <source>Verdict</source>
      <translation>Urteil</translation>
    </message>
    <message>
      <source>Write many parts into a folder</source>
      <translation>Viele Teile in einen Ordner schreiben</translation>
    </message>
    <message>
      <source>Your catalogue files (.toml), one on each line</source>
      <translation>Ihre Katalogdateien (.toml), eine je Zeile</translation>
    </message>
    <message>
      <source>Your dimensions</source>
      <translation>Eigene Maße</translation>
    </message>
    <message>
      <source>a formula sets the type code of {0}; change the formula or its cell</source>
      <translation>eine Formel setzt den Typ von {0}; ändern Sie die Formel oder ihre Zelle</translation>
    </message>
    <message>
      <source>by the size of each component</source>
      <translation>nach der Größe jedes Bauteils</translation>
    </message>
    <message>
      <source>choose the library's folder</source>
      <translation>wählen Sie den Ordner der Bibliothek</translation>
    </message>
    <message>
      <source>give type codes, * for all of them, or a parts list</source>
      <translation>nennen Sie Typen, * für alle, oder eine Stückliste</translation>
    </message>
    <message>
      <source>no mounting face of the part touches {0}; seat the part on it first</source>
      <translation>keine Anschraubfläche des Teils berührt {0}; setzen Sie das Teil zuerst darauf</translation>
    </message>
    <message>
      <source>the document has been closed</source>
      <translation>das Dokument wurde geschlossen</translation>
    </message>
    <message>
      <source>the part has been deleted</source>
      <translation>das Teil wurde gelöscht</translation>
    </message>
    <message>
      <source>the selected edge is gone; select another, and open this dialog again</source>
      <translation>die ausgewählte Kante fehlt; wählen Sie eine andere, und öffnen Sie diesen Dialog erneut</translation>
    </message>
    <message>
      <source>the set-up needs {0} MB free in {1}; make room there</source>
      <translation>die Einrichtung braucht {0} MB freien Platz in {1}; schaffen Sie dort Platz</translation>
    </message>
    <message>
      <source>{0} already has the holes of this part</source>
      <translation>{0} hat die Bohrungen dieses Teils schon</translation>
    </message>
    <message>
      <source>{0} is gone; {1} relied on it.</source>
      <translation>{0} entfällt; {1} bezog sich darauf.</translation>
    </message>
    <message>
      <source>{0} is in another document; insert the part there, and cut its holes</source>
      <translation>{0} liegt in einem anderen Dokument; fügen Sie das Teil dort ein, und schneiden Sie dort die Bohrungen</translation>
    </message>
    <message>
      <source>{0} is no solid of yours; select the body to cut</source>
      <translation>{0} ist kein eigener Festkörper; wählen Sie den zu schneidenden Körper aus</translation>
    </message>
    <message>
      <source>{0} is shown through a link, which would not show the cut; put it in a Part Design body</source>
      <translation>{0} wird über eine Verknüpfung gezeigt, die den Schnitt nicht zeigen würde; legen Sie es in einen Part-Design-Körper</translation>
    </message>
    <message>
      <source>{0} is stationary</source>
      <translation>{0} ruht</translation>
    </message>
    <message>
      <source>{0} of {1} is no circular edge; choose the rim of a hole, spigot or shaft</source>
      <translation>{0} von {1} ist keine Kreiskante; wählen Sie den Rand einer Bohrung, eines Zentrierbunds oder einer Welle</translation>
    </message>
    <message>
      <source>{0} rotates</source>
      <translation>{0} läuft um</translation>
    </message>
    <message>
      <source>{0} with holes</source>
      <translation>{0} mit Bohrungen</translation>
    </message>
  </context>
  <context>
    <name>App::Property</name>
    <message>
      <source>0 takes a size that suits</source>
      <translation>0 wählt ein passendes Maß</translation>
    </message>
    <message>
      <source>A type code, or a whole order line</source>
      <translation>Ein Typ oder eine ganze Bestellzeile</translation>
    </message>
    <message>
      <source>The angle about the axis of the edge</source>
      <translation>Der Winkel um die Achse der Kante</translation>
    </message>
    <message>
      <source>The body without the holes</source>
      <translation>Der Körper ohne die Bohrungen</translation>
    </message>
    <message>
      <source>The circular edge that the part follows. Clear it to move the part freely</source>
      <translation>Die Kreiskante, der das Teil folgt. Leeren Sie das Feld, um das Teil frei zu bewegen</translation>
    </message>
    <message>
      <source>The clutch or brake that it follows</source>
      <translation>Die Kupplung oder Bremse, der das Objekt folgt</translation>
    </message>
    <message>
      <source>The components, or one solid that contains them</source>
      <translation>Die Bauteile, oder ein Festkörper, der sie umschließt</translation>
    </message>
    <message>
      <source>The distance from the edge, out of its face</source>
      <translation>Der Abstand von der Kante, aus ihrer Fläche heraus</translation>
    </message>
    <message>
      <source>The interface that it is for</source>
      <translation>Der Anschluss, zu dem das Objekt gehört</translation>
    </message>
    <message>
      <source>The interface that sits on the edge</source>
      <translation>Der Anschluss, der auf der Kante sitzt</translation>
    </message>
    <message>
      <source>What to order; your dimensions are not included</source>
      <translation>Was zu bestellen ist; eigene Maße sind nicht enthalten</translation>
    </message>
    <message>
      <source>Whether the part is the other way round</source>
      <translation>Ob das Teil umgedreht ist</translation>
    </message>
    <message>
      <source>Why the last edit failed, or what else it changed</source>
      <translation>Warum die letzte Änderung fehlschlug, oder was sie sonst bewirkt hat</translation>
    </message>
    <message>
      <source>Your dimensions and ratings, one NAME = VALUE per line. Assumed lists the names worth measuring</source>
      <translation>Eigene Maße und Kennwerte, je Zeile NAME = WERT. Assumed nennt die Namen, die zu messen sich lohnt</translation>
    </message>
  </context>
</TS>
