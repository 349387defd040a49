<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-relfit-project">
    <comment>RelFit project</comment>
    <sub-class-of type="application/zip"/>
    <icon name="relfit"/>
    <glob pattern="*.relfit"/>
  </mime-type>
</mime-info>
